using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Yaml;

/// <summary>Spots numbers with a decimal comma, which inside brackets or braces YAML reads as two values.</summary>
internal static partial class DecimalComma
{
    public const string Advice = "a decimal comma splits a number in two here; write it with a point";

    /// <summary>The error for a number written as <paramref name="text"/>.</summary>
    public static string Explain(string text)
    {
        var whole = Fault.Quote(text.Replace(",", "", StringComparison.Ordinal));
        return $"{Fault.Quote(text)} has a decimal comma; write {Fault.Quote(text.Replace(',', '.'))}"
            + (Thousands().IsMatch(text) ? $", or {whole} if it marks thousands" : "");
    }

    /// <summary>Whether one scalar is such a number.</summary>
    public static bool IsIn(string text) => Number().IsMatch(text);

    /// <summary>Whether an entry is only digits, as the end of <c>{energy: 1,5}</c> is.</summary>
    public static bool IsFraction(YamlNode key, YamlNode value) =>
        value.IsEmpty && key.IsPlain && Digits().IsMatch(key.Text!);

    /// <summary>The number that two neighbours were, if only a comma parts them and they make one.</summary>
    public static string? Join(YamlNode whole, YamlNode fraction) =>
        whole.End + 1 == fraction.Start && whole.IsPlain && fraction.IsPlain
        && $"{whole.Text},{fraction.Text}" is var text && IsIn(text) ? text : null;

    /// <summary>
    /// The first number of a list that reads as one with a decimal comma, or null. <c>[1,2,3,4]</c> is four numbers;
    /// <c>[1,2, 3,4]</c>, <c>[1,5]</c>, <c>[0,05,1]</c> and <c>[1,5; 2,5]</c> are not.
    /// </summary>
    public static (TextPosition At, string Text)? FindIn(YamlNode[] items)
    {
        (TextPosition, string)? first = null;
        var chained = false;
        for (int i = 1, lastTight = -1; i < items.Length; i++)
        {
            if (items[i - 1].End + 1 != items[i].Start || items[i].Text is not { } next)
            {
                continue;
            }

            var part = next.Split(';', ' ')[0];
            var text = $"{items[i - 1].Text},{part}";
            if (IsIn(text) && items[i].IsPlain)
            {
                if (part.Length < next.Length || part is ['0', >= '0' and <= '9', ..])
                {
                    return (items[i - 1].Position, text);
                }

                first ??= (items[i - 1].Position, text);
            }

            chained |= lastTight == i - 1;
            lastTight = i;
        }

        // Whoever writes a point anywhere in the list means its commas as separators.
        return first is null || Array.Exists(items, item => item.Text?.Contains('.') == true)
            || (chained && items.Length <= 4) ? null : first;
    }

    [GeneratedRegex(@"^\s*[-+]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?\s*$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex("^[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Digits();
}
