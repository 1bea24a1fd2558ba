using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using RobotPlanner.Core.Planning;

namespace RobotPlanner.Cli.Common;

/// <summary>Reads the numbers of the command line, and makes options that refuse those out of range.</summary>
internal static class Numbers
{
    /// <summary>Takes no thousands separators, so that 1,5 is never read as 15.</summary>
    public static bool TryParse(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    /// <summary>Makes an option for a finite number of 0 or more.</summary>
    public static Option<double?> Amount(
        string name, string helpName, string description, double most = double.MaxValue)
    {
        var range = most < double.MaxValue ? $"from 0 to {most}" : "of 0 or more, such as 12.5";
        return Create<double?>(name, helpName, description, given =>
            Parse(given, given.Tokens[0], $"{name} takes a number {range}", number => number >= 0 && number <= most));
    }

    public static Option<int?> Whole(
        string name, string helpName, string description, int least = 0, int most = int.MaxValue) =>
        Create<int?>(name, helpName, description, given => ParseWhole(given, given.Tokens[0], name, least, most));

    /// <summary>Makes an option for a whole number, which may be repeated.</summary>
    public static Option<int[]> Wholes(string name, string helpName, string description, int least, int most) =>
        Create<int[]>(name, helpName, description, given =>
            [.. given.Tokens.Select(token => ParseWhole(given, token, name, least, most) ?? 0)]);

    private static Option<T> Create<T>(
        string name, string helpName, string description, Func<ArgumentResult, T?> parse) =>
        new(name) { Description = description, HelpName = helpName, CustomParser = parse };

    private static int? ParseWhole(ArgumentResult given, Token token, string name, int least, int most) => (int?)Parse(
        given,
        token,
        $"{name} takes a whole number from {least} to {most}",
        number => double.IsInteger(number) && number >= least && number <= most);

    private static double? Parse(ArgumentResult given, Token token, string rule, Func<double, bool> isAllowed)
    {
        if (TryParse(token.Value, out var number) && isAllowed(number))
        {
            return number;
        }

        given.AddError($"{rule}, found {Wording.Quote(token.Value)}");
        return null;
    }
}
