using System.CommandLine;
using System.CommandLine.Parsing;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Cli.Common;

/// <summary>Says what is wrong with a command line that does not parse.</summary>
internal static class Usage
{
    public static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var cause = UnknownCommand(parsed, command) ?? UnknownOption(parsed, command)
            ?? string.Join('\n', parsed.Errors.Select(error => error.Message));
        return $"{cause}\nSee 'robot-planner {(command is RootCommand ? "" : command.Name + " ")}--help'.";
    }

    private static string? UnknownCommand(ParseResult parsed, Command command) =>
        command is RootCommand && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-')
            ? Unknown("command", word, command.Subcommands.Select(known => known.Name))
            : null;

    /// <summary>The parser takes an unknown option for an argument, and then blames the last argument.</summary>
    private static string? UnknownOption(ParseResult parsed, Command command)
    {
        if (parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            return null;
        }

        string[] known = [.. command.Options.SelectMany(option => option.Aliases.Append(option.Name))];
        var unknown = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .Select(word => word.Split('=')[0])
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && !known.Contains(word));
        return unknown is null ? null : Unknown("option", unknown, known);
    }

    private static string Unknown(string kind, string word, IEnumerable<string> known) =>
        $"unknown {kind} {Wording.Quote(word)}{Spelling.Hint(word, known)}";
}
