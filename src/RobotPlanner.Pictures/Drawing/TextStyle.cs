using System.Drawing;
using System.Globalization;
using System.Text;

namespace RobotPlanner.Pictures.Drawing;

/// <summary>How text is drawn.</summary>
/// <param name="Size">The font's size in pixels.</param>
/// <param name="Colour">Its colour.</param>
/// <param name="Anchor">The share of its width that lies left of its position: 0, 0.5 or 1.</param>
internal readonly record struct TextStyle(float Size, Color Colour, float Anchor = 0)
{
    public const float HaloWidth = 4;

    public bool IsBold { get; init; }

    /// <summary>Whether a white rim keeps it legible over lines and walls.</summary>
    public bool HasHalo { get; init; }

    /// <summary>How far the baseline lies below the middle of the text.</summary>
    public float Baseline => 0.35f * Size;

    /// <summary>Replaces what neither XML nor a font can carry, such as control characters.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    /// <summary>Takes the middle out of a long name, since names in a series differ at one of their ends.</summary>
    public static string Shorten(string text, int most)
    {
        var letters = new StringInfo(text);
        var (count, kept) = (letters.LengthInTextElements, (most - 1) / 2);
        return count <= most
            ? text
            : $"{letters.SubstringByTextElements(0, kept)}…{letters.SubstringByTextElements(count - kept)}";
    }

    /// <summary>A generous estimate of a text's width, since the viewer of an SVG picks the font.</summary>
    public float Width(string text) => Size * (IsBold ? 1.2f : 1.08f) * text.Sum(letter => letter switch
    {
        ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or '\'' => 0.29f,
        'f' or 'r' or 't' or '-' or '(' or ')' or '/' => 0.37f,
        'm' or 'w' or 'M' or 'W' or '%' or '…' => 0.87f,
        >= 'A' and <= 'Z' => 0.68f,
        >= '\u2E80' => 1f,
        _ => 0.57f,
    });
}
