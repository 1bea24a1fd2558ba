using System.Text.Json;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Formats.Tests.Roadmaps.Samples;

namespace RobotPlanner.Formats.Tests.Roadmaps;

public class RoadmapWriterTests
{
    [Fact]
    public void It_pairs_reverse_arcs_and_leaves_out_modelled_energies()
    {
        var roadmap = Load(Head + """
            - {from: a, to: b}
            - {from: b, to: c, energy: [1, 2, 2, 3]}
            - {from: c, to: b, energy: 0.00000025}
            - {from: b, to: a}
            energy_model: {per_metre: 2}
            """);
        Assert.Equal(
            """
            # One
            # two: 2
            version: 1
            frame: map
            unit: Wh

            # A guess
            energy_model:
              per_metre: 2

            waypoints:
              a: {x: 0, y: 0}
              b: {x: 3, y: 4}
              c: {}

            arcs:
              - {from: a, to: b, two_way: true}
              - {from: b, to: c, energy: [1, 2, 3]}
              - {from: c, to: b, energy: 2.5e-07}

            """,
            Written(roadmap, new() { Header = "One\u2028two: 2", EnergyModel = "A guess" }));
    }

    [Fact]
    public void Every_feature_round_trips() => AssertSame(Load(Everything), Load(Written(Load(Everything))));

    [Fact]
    public void Random_roadmaps_round_trip_whatever_their_ids()
    {
        var random = new Random(5);
        string[] pieces = [" ", .. "a e 0 1 . - : # , [ { \" ' \\ & * ! ? | < ~ % ü 😀 null \n \t \0 \u0085 \uFEFF"
            .Split(' ')];
        string Name() => string.Concat(random.GetItems(pieces, random.Next(20) == 0 ? 250 : random.Next(1, 4)));
        for (var round = 0; round < 300; round++)
        {
            var metadata = JsonSerializer.SerializeToElement(new Dictionary<string, string> { [Name()] = Name() });
            Waypoint[] waypoints =
                [.. Enumerable.Range(0, 5).Select(_ => Name()).Distinct().Select(id => new Waypoint(id)
            {
                Position = new(random.NextDouble() * 1e-9, -random.NextDouble() * 1e9),
                Floor = Name(),
            })];
            var arcs = Enumerable.Range(0, 12).Select(_ => new Arc(
                random.Next(waypoints.Length), random.Next(waypoints.Length), FuzzyEnergy.Crisp(random.Next(2))));
            var roadmap = new Roadmap([.. waypoints], [.. arcs], new() { Unit = Name() });
            AssertSame(roadmap, Load(Written(roadmap)));
            var reread = Load(Written(new Roadmap([new("a") { Metadata = metadata }], [])));
            Assert.True(JsonElement.DeepEquals(metadata, reread.Waypoints[0].Metadata!.Value));
        }
    }

    [Fact]
    public void An_id_too_long_for_a_simple_key_round_trips()
    {
        var roadmap = new Roadmap([new(new string('#', Roadmap.MaxIdLength))], []);
        AssertSame(roadmap, Load(Written(roadmap)));
    }

    [Fact]
    public void An_energy_that_the_model_would_not_give_is_stated()
    {
        var roadmap = Load(Head + "- {from: a, to: b}\nenergy_model: {per_metre: 2}");
        var repriced = roadmap.WithArcs([roadmap.Arcs[0] with { Energy = FuzzyEnergy.Crisp(7) }]);
        Assert.Equal(7, Load(Written(repriced)).Arcs[0].Energy.WorstCase);
    }

    [Fact]
    public void What_would_not_load_is_not_saved()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("map.yaml", "old");
        var twice =
            new Roadmap([new("a"), new("b")], [new(0, 1, default) { Id = "x" }, new(0, 1, default) { Id = "x" }]);
        Assert.Throws<ArgumentException>(() => RoadmapFile.Save(twice, path));
        Assert.Equal("old", File.ReadAllText(path));
    }
}
