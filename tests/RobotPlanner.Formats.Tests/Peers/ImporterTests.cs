using System.Text;
using RobotPlanner.Formats.Peers;
using RobotPlanner.Formats.Peers.Nav2;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class ImporterTests
{
    private static readonly string[] Samples = [Nav2, NavGraph, Building, Campus, Tmap, Lif, LifTwo, Plant, Table];

    [Fact]
    public void Tells_the_format_by_content() => Assert.Equal(
        ["nav2", "rmf_nav_graph", "rmf_building", "rmf_building", "tmap2", "lif", "lif", "opentcs", "arc_list"],
        Samples.Select(
            text => Import(text).Reloaded().Settings.Metadata!.Value.GetProperty("imported_from").GetString()));

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("x,y,z", "unknown format")]
    [InlineData("<model><point></model>", "in:1:17: not valid XML")]
    [InlineData("<!DOCTYPE m [<!ENTITY e 'x'>]><model name='&e;'/>", "not valid XML")]
    [InlineData("waypoints: {a: {}}\narcs: []", "a roadmap already")]
    [InlineData("image: a.pgm\nresolution: 0.05", "an occupancy map")]
    [InlineData("{\"format_version\": \"0.1\", \"levels\": {}}", "an Open-RMF site file")]
    [InlineData("{\"features\": [{\"feature_type\": \"rmf_lane\"}]}", "Open-RMF's GeoJSON")]
    [InlineData("{\"features\": []}", "found no nodes")]
    [InlineData("{\"features\": [\n{} {}]}", "in:2:4: not valid JSON")]
    [InlineData("{\"features\": [\"\\ud800\"]}", "in:1:15: not valid JSON")]
    [InlineData("{\"features\": []} x", "not valid JSON")]
    public void Says_what_an_unusable_file_is(string text, string error) => Import(text).AssertFails(error);

    [Fact]
    public void Deep_nesting_is_refused()
    {
        Import(new string('[', 100_000)).AssertFails("nested more than 64 levels deep");
        Import(Nav2.With("\"dock\"", new string('[', 57) + new string(']', 57)))
            .AssertFails("levels deep for metadata");
    }

    [Fact]
    public void Too_many_values_are_refused_before_any_is_kept()
    {
        var text = $"[{string.Concat(Enumerable.Repeat("0,", Limits.HeldValues))}0]";
        var before = GC.GetAllocatedBytesForCurrentThread();

        Import(text).AssertFails("more than 5,000,000 values");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 12L * text.Length);
    }

    [Fact]
    public void A_list_is_cut_short_for_people_and_whole_for_programs()
    {
        var rows = Enumerable.Range(0, 10).Select(i => $"{i},{i + 1},1,x\n");
        var warning = Assert.Single(Import("from,to,energy,note\n" + string.Concat(rows)).Warnings);

        Assert.EndsWith("'5->6' and 4 more", warning.ToString());
        Assert.EndsWith("'5->6', '6->7', '7->8', '8->9', '9->10'", warning.ToWholeString());
    }

    [Fact]
    public void An_option_that_does_not_apply_is_warned_of()
    {
        Import(Nav2, graph: 1).AssertWarns("--graph is ignored");
        Import(Nav2, vehicle: "tug").AssertWarns("--vehicle is ignored");
    }

    [Fact]
    public void The_energy_model_is_marked_as_an_estimate() =>
        Assert.Matches("# ESTIMATE[^\n]*\n(#[^\n]*\n)*energy_model:", Written(Import(Nav2)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Marks_encodings_and_line_ends_change_nothing(string name) => Assert.All(Samples, text =>
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] saved = [.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))];
        Assert.Equal(Written(Import(text)), Written(Importer.Parse(saved, "in", new ImportOptions())));
    });

    [Fact]
    public void Quoted_numbers_and_exponents_change_nothing() => Assert.Equal(
        Written(Import(Nav2)),
        Written(Import(Nav2.With("[3, 9.5]", "[\"3\", 95e-1]").With("\"endid\": 2", "\"endid\": \"2\""))));

    [Fact]
    public void A_mutated_file_gives_errors_or_a_roadmap_that_loads_and_exports()
    {
        ImportOptions[] choices =
            [new(), new() { Vehicle = "tug" }, new(), new() { Vehicle = "short", Graph = 3 }, new()];
        var (runs, imported) = (0, 0);
        Mutator.Run(seed: 6, [.. Samples.Select(Encoding.UTF8.GetBytes)], bytes =>
        {
            var result = Importer.Parse(bytes, "in", choices[runs++ % choices.Length]);
            if (result.Succeeded)
            {
                imported++;
                var roadmap = result.Reloaded();
                Assert.Equal(result.Value.Roadmap.Ends(), roadmap.Ends());
                Nav2Writer.Prepare(roadmap, "out").Value?.Write(TextWriter.Null);
            }
        });

        Assert.InRange(imported, runs / 20, runs - (runs / 20));
    }

    private static string Written(ReadResult<ImportedRoadmap> result)
    {
        Assert.Empty(result.Errors);
        using var text = new StringWriter();
        result.Value!.Write(text, "in");
        return text.ToString();
    }
}
