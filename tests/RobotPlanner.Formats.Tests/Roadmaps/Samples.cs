using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Tests.Roadmaps;

/// <summary>Roadmap texts, and ways to look at what they load as.</summary>
internal static class Samples
{
    /// <summary>Three lines, after which arcs may follow.</summary>
    public const string Head = "waypoints: {a: {x: 0, y: 0}, b: {x: 3, y: 4}, c: {}}\n\narcs:\n";

    public static string Everything { get; } =
        File.ReadAllText(TestFiles.InRepository("tests/RobotPlanner.Formats.Tests/Fixtures/format-1.yaml"));

    public static string FormatTwo { get; } =
        File.ReadAllText(TestFiles.InRepository("tests/RobotPlanner.Formats.Tests/Fixtures/format-2.yaml"));

    /// <summary>Varied valid roadmaps, to mutate.</summary>
    public static byte[][] Corpus { get; } =
    [
        .. new[]
        {
            Everything,
            Everything.ReplaceLineEndings("\r\n"),
            Written(Load(Everything)),
            File.ReadAllText(TestFiles.InRepository("maps/sensor_network.yaml")),
            "waypoints:\n  a:\n    x: 1\n    y: 2\n  'b c': &w\n    floor: \"L 1\"\n"
                + "arcs:\n- from: a\n  to: b c\n  two_way: true\n"
                + "  energy:\n  - 1\n  - 2\n  - 3\n  metadata:\n  - - *w\n    -\n  - url: http://x/y, z\n",
        }.Select(System.Text.Encoding.UTF8.GetBytes),
    ];

    public static Roadmap Load(string text)
    {
        var result = RoadmapFile.Parse(text);
        Assert.True(result.Succeeded, $"{string.Join('\n', result.Errors)}\n{text}");
        return result.Value;
    }

    /// <summary>The faults of a text, each as <c>line:column: message</c>.</summary>
    public static string[] Faults(string text) =>
        [.. RoadmapFile.Parse(text, "").Faults.Select(fault => fault.ToString()[1..])];

    public static string Written(Roadmap roadmap, RoadmapComments? comments = null)
    {
        using var writer = new StringWriter();
        RoadmapWriter.Write(roadmap, writer, comments);
        return writer.ToString();
    }

    public static string Describe(KeyValuePair<string, Profile> named) =>
        $"{named.Key} {named.Value.EnergyFactor} {named.Value.TimeFactor} {string.Join(',', named.Value.Avoid)}";

    /// <summary>Asserts the same waypoints in order, the same settings, and the same arcs in any order.</summary>
    public static void AssertSame(Roadmap expected, Roadmap actual)
    {
        static IEnumerable<string> Lines(Roadmap roadmap) =>
        [
            roadmap.Settings.ToString(),
            .. roadmap.Settings.Profiles.Select(Describe).Order(StringComparer.Ordinal),
            .. (roadmap.Settings.EnergyModel?.Surfaces ?? []).Select(surface => surface.ToString())
                .Order(StringComparer.Ordinal),
            .. roadmap.Waypoints.Select(waypoint => $"{waypoint} {string.Join(',', waypoint.Stations)}"),
            .. roadmap.Arcs.Select(arc => $"{arc} {string.Join(',', arc.Shape)} {string.Join(',', arc.Groups)}")
                .Order(StringComparer.Ordinal),
        ];

        Assert.Equal(Lines(expected), Lines(actual));
        Assert.Equal(expected.Settings.Calibration, actual.Settings.Calibration);
    }
}
