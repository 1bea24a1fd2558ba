using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Peers.Tmap;

/// <summary>Evaluates a tmap2 restriction, such as <c>robot_short | robot_tall</c>, for one kind of robot.</summary>
/// <remarks>Conditions on anything but the robot are unknown, and so is what depends on them.</remarks>
internal sealed partial class Restriction
{
    /// <summary>What the name of a kind of robot starts with.</summary>
    public const string RobotPrefix = "robot_";

    // It bounds the recursion. Real restrictions have a handful.
    private const int MaxTokens = 200;

    private readonly Queue<string> tokens;
    private readonly string? robot;
    private bool isMalformed;

    private Restriction(string expression, string? robot)
    {
        tokens = new(Tokens(expression));
        this.robot = robot;
    }

    /// <summary>The conditions that an expression names.</summary>
    public static IEnumerable<string> Conditions(string expression) =>
        Tokens(expression)
            .Where(token => char.IsLetter(token[0]) && token is not ("True" or "true" or "False" or "false"));

    /// <summary>
    /// Whether a robot, or with none given every robot, may pass; null where that is unknown, or the expression cannot
    /// be read.
    /// </summary>
    public static bool? Allows(string expression, string? robot)
    {
        var parser = new Restriction(expression, robot);
        var value = parser.tokens.Count <= MaxTokens ? parser.Either() : null;
        return parser.tokens.Count == 0 && !parser.isMalformed ? value : null;
    }

    private static IEnumerable<string> Tokens(string expression) =>
        Token().Matches(expression).Select(match => match.Value);

    [GeneratedRegex(@"[\w.]+|\S")]
    private static partial Regex Token();

    private bool? Either()
    {
        var value = Both();
        while (Take("|"))
        {
            value |= Both();
        }

        return value;
    }

    private bool? Both()
    {
        var value = Term();
        while (Take("&"))
        {
            value &= Term();
        }

        return value;
    }

    private bool? Term()
    {
        if (Take("~"))
        {
            return !Term();
        }

        if (Take("("))
        {
            var inner = Either();
            isMalformed |= !Take(")");
            return inner;
        }

        isMalformed |= !tokens.TryDequeue(out var word) || !char.IsLetter(word[0]);
        return word switch
        {
            "True" or "true" => true,
            "False" or "false" => false,
            not null when robot is not null && word.StartsWith(RobotPrefix, StringComparison.Ordinal) => word == robot,
            _ => null,
        };
    }

    private bool Take(string token) => tokens.TryPeek(out var next) && next == token && tokens.TryDequeue(out _);
}
