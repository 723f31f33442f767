package nec

import (
	"reflect"
	"strings"
	"testing"
)

func TestCardsKeepTheirText(t *testing.T) {
	source, err := Parse("a.nec", []byte("SY a=2ft, b=a/2 ' legs\nGW 1 9 0 -b 0 0 b 0 #14\nGE 0\nEX 0 1 50%\n"))
	if err != nil {
		t.Fatal(err)
	}
	want := []Card{
		{"SY", 1, []string{"a", "2ft"}, "legs"}, {"SY", 1, []string{"b", "a/2"}, "legs"},
		{"GW", 2, strings.Fields("1 9 0 -b 0 0 b 0 #14"), ""}, {"GE", 3, []string{"0"}, ""}, {"EX", 4, []string{"0", "1", "50%"}, ""},
	}
	if got := source.Cards(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestReplaceNamesSparesUnitsAndFunctions(t *testing.T) {
	if got := ReplaceNames("m*2m+sin(a)-1e3 mod b+(c) ft", strings.ToUpper); got != "M*2m+sin(A)-1e3 mod B+(C) ft" {
		t.Errorf("got %s", got)
	}
}
