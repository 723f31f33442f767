package cli

import (
	"context"
	"strings"

	"github.com/spf13/pflag"

	"stubsmith/app/internal/design"
	"stubsmith/app/internal/project"
	"stubsmith/app/internal/report"
	"stubsmith/app/internal/tolerance"
	"stubsmith/plotting"
)

func reportCommand(kinds design.Kinds) design.Command {
	return design.Command{
		Name:    "report",
		Usage:   "FILE -o OUT.png|.svg|.pdf [flags]",
		Summary: "Write a design's report page",
		Files:   1,
		Bind: func(flags *pflag.FlagSet) action {
			out := bindOutput(flags, "the .png, .svg or .pdf `FILE` to write")
			source := bindSubject(flags, kinds)
			all := flags.Bool("all", false, "a page for every design in the project, one below the other")
			paper := flags.String("paper", string(plotting.A4), "a PDF's `SIZE`: a4 or letter")
			noYield := flags.Bool("no-yield", false, "leave out the yield, which takes up to 3 s")
			return func(ctx context.Context, c design.Console) (design.Output, error) {
				options := report.Options{Paper: plotting.Paper(strings.ToLower(*paper))}
				if options.Paper != plotting.A4 && options.Paper != plotting.Letter {
					return design.Output{}, design.Usagef("--paper: %q is neither a4 nor letter", *paper)
				}
				if !*noYield {
					options.Yield = tolerance.YieldTable
				}
				if err := checkDerived(c.Args()[0], *out); err != nil {
					return design.Output{}, err
				}
				s, err := source.open(c.Args()[0])
				if err != nil {
					return design.Output{}, err
				}
				entries := []project.Entry{s.entry()}
				if *all {
					entries = s.project.Designs
				}
				c.Progress("Drawing " + *out + "…")
				options.Title = s.project.Title
				warnings, err := report.Write(ctx, *out, kinds, options, entries...)
				return wrote(*out, append(s.warnings, warnings...)), err
			}
		},
	}
}
