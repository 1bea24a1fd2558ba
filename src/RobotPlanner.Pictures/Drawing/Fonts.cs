using SkiaSharp;

namespace RobotPlanner.Pictures.Drawing;

/// <summary>Chooses among the fonts under <c>/usr/share/fonts</c>.</summary>
internal static class Fonts
{
    private static readonly string[] Preferred = ["DejaVu Sans", "Liberation Sans", "Noto Sans", "Roboto"];

    private static readonly Lazy<(SKTypeface Regular, SKTypeface Bold)[]> Installed = new(() => [.. Find()]);

    public static bool AreInstalled => Installed.Value.Length > 0;

    /// <summary>The first font that has all letters of a text, or else the first of all. There must be one.</summary>
    public static SKTypeface For(string text, bool isBold)
    {
        var choices = Array.ConvertAll(Installed.Value, family => isBold ? family.Bold : family.Regular);
        return Array.Find(choices, typeface => typeface.ContainsGlyphs(text)) ?? choices[0];
    }

    private static IEnumerable<(SKTypeface Regular, SKTypeface Bold)> Find()
    {
        var system = SKFontManager.Default;
        foreach (var family in Preferred.Intersect(system.FontFamilies).Union(system.FontFamilies))
        {
            if (system.MatchFamily(family, SKFontStyle.Normal) is { } regular && regular.ContainsGlyphs("a0"))
            {
                yield return (regular, system.MatchFamily(family, SKFontStyle.Bold) ?? regular);
            }
        }
    }
}
