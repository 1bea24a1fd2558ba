using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Formats.Tests.Roadmaps.Samples;

namespace RobotPlanner.Formats.Tests.Roadmaps;

public class RoadmapEditorTests
{
    private const string Top = "# mine\nenergy_model: {per_metre: 1}\n" + Head;

    // The new energies are crisp, one for each arc, with 0 for no change.
    [Theory]
    [InlineData("- {from: a, to: b, energy: 1}  # why\n", "- {from: a, to: b, energy: 7}  # why\n", 7)]
    [InlineData("- {from: a,   to: b }", "- {from: a,   to: b, energy: 7 }", 7)]
    [InlineData("- from: a\n  to: b  # why\n# next\n", "- from: a\n  to: b  # why\n  energy: 7\n# next\n", 7)]
    [InlineData("- {from: a, to: b, two_way: true}", "- {from: a, to: b, two_way: true, energy: 7}", 7, 7)]
    [InlineData(
        "  - {from: a, to: b, id: x, two_way: true}  # why\n",
        "  - {from: a, to: b, id: x, energy: 7}  # why\n  - {from: b, to: a, id: x, energy: 8}\n", 7, 8)]
    [InlineData(
        "- from: a\n  to: b\n  two_way: true # why\n  energy: 1",
        "- from: a\n  to: b\n  two_way: false # why\n  energy: 1\n- from: b\n  to: a\n  energy: 8", 0, 8)]
    [InlineData("  [{from: a, to: b, two_way: on}]", "  [{from: a, to: b, energy: 7}, {from: b, to: a}]", 7, 0)]
    [InlineData(
        "- from: a\n  energy: # one\n  - 1 # two\n  - 2\n  - 3 # three\n  to: b",
        "- from: a\n  # one\n  # two\n  energy: 7 # three\n  to: b", 7)]
    [InlineData(
        "- from: a\n  to: b\n  energy:\n    lower: 1 # one\n    upper: 1 # two",
        "- from: a\n  to: b\n  energy:\n    lower: 7 # one\n    upper: 7 # two", 7)]
    [InlineData(
        "- {from: a, to: b, energy: &e 1}\n- {from: b, to: a, energy: *e}\n- {from: b, to: c, energy: *e}",
        "- {from: a, to: b, energy: 7}\n- {from: b, to: a, energy: &e 1}\n- {from: b, to: c, energy: *e}", 7, 0, 0)]
    [InlineData(
        "- &x {from: a, to: b}\n- {<<: *x, length: 2}",
        "- {from: a, to: b, energy: 7}\n- {<<: &x {from: a, to: b}, length: 2}", 7, 0)]
    [InlineData(
        "- {from: a, to: b, two_way: on, metadata: [1e999, '1', 0x1, {: a}]}",
        "- {from: a, to: b, metadata: [1e999, '1', 0x1, {: a}], energy: 7}\n"
            + "- {from: b, to: a, metadata: [1e999, \"1\", \"0x1\", {\"\": a}]}",
        7, 0)]
    [InlineData("- &x {from: a, to: b}\n- *x", "- &x {from: a, to: b}\n- {from: a, to: b, energy: 8}", 0, 8)]
    [InlineData(
        "- {<<: {two_way: true, energy: 1}, from: a, to: b}",
        "- {<<: {two_way: true, energy: 1}, from: a, to: b, two_way: false, energy: 7}\n- {from: b, to: a, energy: 1}",
        7, 0)]
    public void Only_the_changed_arcs_are_rewritten(string before, string after, params int[] energies)
    {
        var changes = energies.Index().Where(arc => arc.Item > 0).ToDictionary(
            arc => arc.Index, arc => FuzzyEnergy.Crisp(arc.Item));
        foreach (var lineEnd in (string[])["\n", "\r\n"])
        {
            Assert.Equal(
                (Top + after).ReplaceLineEndings(lineEnd), Edit((Top + before).ReplaceLineEndings(lineEnd), changes));
        }
    }

    [Fact]
    public void An_aliased_list_is_written_out() => Assert.EndsWith(
        "\narcs: [{from: a, to: b, energy: 7}]",
        Edit(
            "metadata: &l [{from: a, to: b, energy: 1}]\nwaypoints: {a: , b: }\narcs: *l",
            new() { [0] = FuzzyEnergy.Crisp(7) }));

    [Fact]
    public void A_change_that_would_reach_beyond_the_arcs_is_refused()
    {
        const string Text = "metadata: &m {arcs: [{from: a, to: b, energy: 1}]}\nwaypoints: {a: , b: }\n<<: *m";
        var result = RoadmapEditor.Restate(Text, "m", Priced(Load(Text), new() { [0] = FuzzyEnergy.Crisp(7) }));
        Assert.Contains("cannot be changed", Assert.Single(result.Errors).Message);
    }

    [Fact]
    public void Any_choice_of_arcs_keeps_comments_ids_and_all_other_energies()
    {
        var random = new Random(3);
        var before = Load(Everything);
        for (var round = 0; round < 300; round++)
        {
            var changes = Choose(before.Arcs.Length, random);
            var text = Edit(Everything, changes);
            var after = Load(text);
            Assert.Equal(
                before.Arcs.Select((arc, i) => changes.GetValueOrDefault(i, arc.Energy)),
                after.Arcs.Select(arc => arc.Energy));
            Assert.Equal([11, 12], after.FindArcs("hoist").ToArray());
            Assert.Equal(Comments(Everything), Comments(text));
        }
    }

    [Fact]
    public void Whatever_loads_can_be_edited()
    {
        var random = new Random(4);
        Mutator.Run(2, [.. Corpus, System.Text.Encoding.UTF8.GetBytes(FormatTwo)], bytes =>
        {
            if (TextInput.Decode(bytes, new FaultList("")) is { } text && RoadmapFile.Parse(text).Value is { } roadmap)
            {
                // A cheaper climb beside a descent that recovers energy could make a cycle that gains.
                var changes = Choose(roadmap.Arcs.Length, random);
                Edit(text, !roadmap.RecoversEnergy ? changes : changes.ToDictionary(
                    change => change.Key, change => change.Value + roadmap.Arcs[change.Key].Energy));
            }
        });
    }

    [Fact]
    public void A_block_scalar_keeps_its_value_wherever_it_stands()
    {
        string[] endings = ["", "\n", "\n\n\n", "\n       \n", "\n\n# next\n", "\n\n- {from: b, to: c, energy: 1}"];
        string[] layouts =
        [
            "- from: a\n  to: b\n  two_way: true\n  metadata:\n    note: HEADER\n      narrow # lane",
            "- from: a\n  to: b\n  two_way: true\n  metadata:\n  - &n HEADER\n    narrow",
            "- from: a\n  to: b\n  metadata: HEADER\n    narrow\n\n  two_way: true",
            "- from: a\n  to: b\n  two_way: true\n  energy: HEADER\n    1",
        ];
        foreach (var text in
            from layout in layouts
            from header in (string[])["|", "|+", "|-", ">", ">+ # why"]
            from ending in endings
            from lineEnd in (string[])["\n", "\r\n"]
            select (Top + layout.Replace("HEADER", header, StringComparison.Ordinal) + ending)
                .ReplaceLineEndings(lineEnd))
        {
            var edited = Edit(text, new() { [0] = FuzzyEnergy.Crisp(7), [1] = FuzzyEnergy.Crisp(8) });

            var note = Load(text).Arcs[0].Metadata?.GetRawText();
            Assert.Equal(
                [(7, note), (8, note)],
                Load(edited).Arcs.Take(2).Select(arc => (arc.Energy.WorstCase, arc.Metadata?.GetRawText())));
        }
    }

    [Fact]
    public void A_split_lane_keeps_its_shape_in_both_directions_and_each_gets_its_time()
    {
        var before = Load(FormatTwo);
        var wanted = before.WithArcs(before.Arcs.SetItem(1, before.Arcs[1] with { Time = FuzzyEnergy.Crisp(9) }));

        Assert.Contains(
            "  - {from: a, to: b, shape: [[0, 20], [3, 20]]}\n"
                + "  - {from: b, to: a, shape: [[3, 20], [0, 20]], time: 9}\n",
            RoadmapEditor.Restate(FormatTwo, "m", wanted).Value);
    }

    [Theory]
    [InlineData(
        "# mine\nunit: J\n# places\nwaypoints: {a: }\n",
        "# mine\nversion: 2\nunit: J\nBLOCK# places\nwaypoints: {a: }\n")]
    [InlineData("# mine\nwaypoints: {a: }", "# mine\nversion: 2\nBLOCKwaypoints: {a: }")]
    [InlineData("waypoints: {a: }\nversion: 1 # old\n", "BLOCKwaypoints: {a: }\nversion: 2 # old\n")]
    [InlineData("version: 2\ncalibration: {}\nwaypoints: {a: }", "version: 2\nBLOCKwaypoints: {a: }")]
    [InlineData("version: 2\ncalibration:\nwaypoints: {a: }", "version: 2\nBLOCKwaypoints: {a: }")]
    [InlineData("{waypoints: {a: }}", "{waypoints: {a: }, version: 2, calibration: FLOW}")]
    public void A_calibration_is_added_with_the_version_that_it_needs_and_can_be_emptied(string before, string after)
    {
        var plain = Load(before);
        var calibration = Load(FormatTwo).Settings.Calibration!;
        var wanted = new Roadmap(plain.Waypoints, plain.Arcs, plain.Settings with { Calibration = calibration });

        var added = RoadmapEditor.Restate(before, "m", wanted).Value!;
        var emptied = RoadmapEditor.Restate(added, "m", plain).Value;

        string Expected(string block, string flow) => after.Replace("BLOCK", block, StringComparison.Ordinal)
            .Replace("FLOW", flow, StringComparison.Ordinal);
        var block = FormatTwo[FormatTwo.IndexOf("calibration:", StringComparison.Ordinal)..].Split("\n\n")[0];
        Assert.Equal(Expected(block + "\n", CalibrationSection.Flow(calibration)), added);
        Assert.Equal(Expected("calibration: {}\n", "{}"), emptied);
    }

    [Fact]
    public void An_arc_that_is_still_unpriced_is_an_error_at_its_place()
    {
        const string Text = Head + "- {from: a, to: b}\n- {from: b, to: c}";
        var unpriced = RoadmapReader.Parse(Text, new FaultList(""), allowUnpriced: true)!.Roadmap;

        var result = RoadmapEditor.Restate(Text, "m", Priced(unpriced, new() { [0] = FuzzyEnergy.Crisp(7) }));

        Assert.StartsWith("m:5:3: 'b->c' has no energy", Assert.Single(result.Errors).ToString());
    }

    private static Roadmap Priced(Roadmap roadmap, Dictionary<int, FuzzyEnergy> energies) => roadmap.WithArcs(
    [
        .. roadmap.Arcs.Select((arc, i) =>
            energies.TryGetValue(i, out var energy) ? arc with { Energy = energy, IsModelled = false } : arc),
    ]);

    private static Dictionary<int, FuzzyEnergy> Choose(int arcs, Random random) =>
        Enumerable.Range(0, arcs).Where(_ => random.Next(2) == 0).ToDictionary(
            i => i, _ => RandomRoadmaps.Energy(random));

    private static IEnumerable<string> Comments(string text) =>
        text.Split('\n').Where(line => line.Contains('#')).Select(line => line[line.IndexOf('#')..]);

    private static string Edit(string text, Dictionary<int, FuzzyEnergy> changes)
    {
        var result = RoadmapEditor.Restate(text, "m", Priced(Load(text), changes));
        Assert.True(
            result.Succeeded, $"arcs {string.Join(' ', changes.Keys)}: {result.Errors.FirstOrDefault()}\n{text}");
        return result.Value;
    }
}
