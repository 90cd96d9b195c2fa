package main

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func rootCommand(c *console) *cobra.Command {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = c.say("cli.double_click") + "\n"
	root := &cobra.Command{
		Use:     "fleetlife",
		Short:   c.say("cli.root.short"),
		Long:    c.say("cli.root.long"),
		Example: c.say("cli.root.examples"),
		Args:    cobra.ArbitraryArgs,

		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
	}
	showVersion := root.Flags().Bool("version", false, c.say("cli.version.short"))
	root.RunE = func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) > 0:
			return c.noSuchCommand(root, args[0])
		case *showVersion:
			return c.printVersion()
		}
		c.complain(c.help(root), "")
		return c.wrongCall("cli.no_command")
	}
	flags := root.PersistentFlags()
	flags.String("lang", "", c.say("cli.flag.lang")) // newConsole has read it
	flags.BoolP("help", "h", false, c.say("cli.flag.help"))
	root.RegisterFlagCompletionFunc("lang", oneOf("en", "uk"))

	root.SetOut(c.stdout)
	root.SetErr(c.stderr)
	root.SetFlagErrorFunc(c.flagError)
	root.SetHelpFunc(func(cmd *cobra.Command, _ []string) { c.print(c.help(cmd)) })
	root.SetHelpCommand(helpCommand(c))
	root.AddCommand(setupCommand(c), reportCommand(c), checkCommand(c), fitCommand(c), initCommand(c),
		versionCommand(c), completionCommand(c), manCommand(c))
	return root
}

func (c *console) noSuchCommand(root *cobra.Command, name string) error {
	if near := root.SuggestionsFor(name); len(near) > 0 && name != "" {
		return c.wrongCall("cli.bad_command.near", "value", name, "near", near[0])
	}
	return c.wrongCall("cli.bad_command", "value", name)
}

func (c *console) flagError(cmd *cobra.Command, err error) error {
	if cmd == cmd.Root() && cmd.Flags().NArg() > 0 {
		return c.noSuchCommand(cmd, cmd.Flags().Arg(0))
	}
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok {
		flag := "--" + e.GetSpecifiedName()
		if e.GetSpecifiedShortnames() != "" {
			flag = "-" + e.GetSpecifiedShortnames()
		}
		return c.wrongCall("cli.bad_flag", "flag", flag)
	} else if e, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return c.wrongCall("cli.bad_flag.no_value", "flag", "--"+e.GetFlag().Name)
	} else if e, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return c.wrongCall("cli.bad_flag.value", "flag", "--"+e.GetFlag().Name, "value", e.GetValue())
	} else if e, ok := errors.AsType[*pflag.InvalidSyntaxError](err); ok {
		return c.wrongCall("cli.bad_flag", "flag", e.GetSpecifiedFlag())
	}
	return &stop{exitWrongCall, []string{err.Error()}}
}

// atMost refuses further arguments.
func (c *console) atMost(n int) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) > n {
			return c.wrongCall("cli.extra_argument", "value", args[n])
		}
		return nil
	}
}

func oneOf(choices ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
}

func versionCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: c.say("cli.version.short"),
		Args:  c.atMost(0),
		RunE:  func(*cobra.Command, []string) error { return c.printVersion() },

		ValidArgsFunction: cobra.NoFileCompletions,
	}
}

func (c *console) printVersion() error { return c.print("fleetlife " + fullVersion()) }

func completionCommand(c *console) *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use:       "completion " + strings.Join(shells, "|"),
		Short:     c.say("cli.completion.short"),
		Example:   c.say("cli.completion.examples"),
		ValidArgs: shells,
		Args:      c.atMost(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 || !slices.Contains(shells, args[0]) {
				return c.wrongCall("cli.bad_shell", "shells", strings.Join(shells, ", "))
			}
			return c.unwritten(writeCompletion(c.stdout, cmd.Root(), args[0]))
		},
	}
}

func writeCompletion(w io.Writer, root *cobra.Command, shell string) error {
	switch shell {
	case "bash":
		return root.GenBashCompletionV2(w, true)
	case "zsh":
		return root.GenZshCompletion(w)
	case "fish":
		return root.GenFishCompletion(w, true)
	}
	return root.GenPowerShellCompletionWithDesc(w)
}
