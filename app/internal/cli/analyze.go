package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"stubsmith/app/internal/design"
)

func analyzeCommand(kinds design.Kinds) design.Command {
	return design.Command{
		Name:    "analyze",
		Usage:   "FILE [--freq F | --band LO:HI --points N] [--set NAME=VALUE]… [flags]",
		Summary: "Analyse a project's design, a measurement or another program's file",
		Files:   1,
		Bind: func(flags *pflag.FlagSet) action {
			sweep, source := bindSweep(flags), bindSubject(flags, kinds)
			return func(ctx context.Context, c design.Console) (design.Output, error) {
				path := c.Args()[0]
				s, request, err := openWithSweep(ctx, path, source, sweep)
				if err != nil {
					return design.Output{}, err
				}
				c.Progress("Analysing " + s.entry().Name + "…")
				result, err := design.Analyze(ctx, s.entry().Design, request)
				if err != nil {
					return design.Output{}, fmt.Errorf("%s: %w", path, err)
				}
				output := design.Output{
					Facts:    slices.Concat(s.facts(), sweepFacts(result), verdictFacts(result), result.Facts),
					Warnings: slices.Concat(s.warnings, result.Warnings),
				}
				// Formatting a long sweep takes longer than analysing it.
				if asJSON, _ := flags.GetBool("json"); !asJSON {
					output.Lines = []string{s.entry().Name}
					output.Tables = slices.Concat([]design.Table{sweepTable(result.Columns)}, verdictTables(result))
				}
				return output, nil
			}
		},
	}
}
