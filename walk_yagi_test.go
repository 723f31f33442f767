package main

import "testing"

// TestWalkYagi designs a Yagi from an empty project, and takes a point of its trade-off.
func TestWalkYagi(t *testing.T) {
	d, _ := openWindow(t)
	d.Click("Yagi antenna*")
	d.Set("Band to", "145MHz")
	d.Set("Boom length", "1.6m")
	d.Set("Elements", "5")
	d.Set("Tube diameter", "5/16 in")
	d.Sees("5 elements on 1.6 m")
	d.Click("OK")
	d.Idle()
	d.ClickAt(d.Spot(0, 1.6, 0.25))
	d.Sees("Inner tubes")
	d.Keys("Escape")
	d.Choose("Judge by", "Best G/T")
	d.Click("Optimise")
	d.Idle()
	d.Click("Trade-off…")
	d.Set("Points", "3")
	d.Click("OK")
	d.Idle()
	d.Click("7 on*")
	d.Idle()
	d.Sees("D5")
}
