using System.Text;
using RobotPlanner.Core.Fuzzy;
using static RobotPlanner.Formats.Tests.Roadmaps.Samples;

namespace RobotPlanner.Formats.Tests.Roadmaps;

public class RoadmapReaderTests
{
    [Fact]
    public void Defaults_hold_where_the_file_is_silent()
    {
        var roadmap = Load("waypoints: {a: }");
        Assert.Equal(new(), roadmap.Settings);
        Assert.Equal("a", Assert.Single(roadmap.Waypoints).Id);
        Assert.Empty(roadmap.Arcs);
    }

    [Fact]
    public void Every_fault_is_reported_in_one_pass_in_the_order_of_the_file() => Assert.Equal(
        [
            "2:12: unknown waypoint 'dok'; did you mean 'dock'?",
            "3:37: expected numbers that never decrease, found 1 after 3",
            "4:29: unknown key 'twoway' in an arc; did you mean 'two_way'?",
            "4:52: surface 'carpt' is not in the energy model; did you mean 'carpet'?",
            "6:13: expected a finite number for 'x', found 'left'",
            "8:3: duplicate waypoint id 'dock', first at line 6, column 3",
            "9:1: unknown key 'unti' in a roadmap; did you mean 'unit'?",
        ],
        Faults("""
            arcs:
              - {from: dok, to: aisle}
              - {from: dock, to: aisle, energy: [3, 1, 4]}
              - {from: dock, to: aisle, twoway: true, surface: carpt}
            waypoints:
              dock: {x: left, y: 0}
              aisle: {x: 1, y: 0}
              dock: {}
            unti: J
            energy_model: {per_metre: 1, surfaces: {carpet: 2}}
            """));

    [Theory]
    [InlineData("{from: a, to: b}", "4:3: expected an 'energy' in this arc, or an 'energy_model'")]
    [InlineData("{from: a, energy: 1}", "4:3: expected 'to' in an arc")]
    [InlineData("{form: a, to: b, energy: 1}", "4:4: unknown key 'form' in an arc; did you mean 'from'?")]
    [InlineData("{from: a, to: b, enrgy: 1}", "4:20: unknown key 'enrgy'")]
    [InlineData("{from: a, to: b, energy:1}", "4:20: unknown key 'energy:1' in an arc; write a colon and a space")]
    [InlineData("{from: a, to: b, energy: 1, speed: 2}", "4:31: unknown key 'speed' in an arc; expected from, to, id,")]
    [InlineData("{from: a, to: b, energy: 1, energy: 2}", "4:31: duplicate key 'energy', first at line 4, column 20")]
    [InlineData("{from: a, to: [b], energy: 1}", "4:17: expected a name for 'to', found a list")]
    [InlineData("{from: a, to: \"b\\n\", energy: 1}", "4:17: unknown waypoint 'b\\u000A'")]
    [InlineData("{from: a\u0308, to: b, energy: 1}", "4:10: unknown waypoint 'a\\u0308'")]
    [InlineData("{from: a, to: b, energy: }", "4:28: expected a finite number for 'energy', found nothing")]
    [InlineData("{from: a, to: b, energy: -1}", "4:28: a negative energy needs 'version: 2'")]
    [InlineData("{from: a, to: b, energy: NaN}", "4:28: expected a finite number")]
    [InlineData("{from: a, to: b, energy: 1e999}", "4:28: expected a finite number")]
    [InlineData("{from: a, to: b, energy: 1e16}", "4:28: expected an energy of at most 1e15")]
    [InlineData("{from: a, to: b, energy: [1, 2]}", "4:28: expected 4 numbers, 3 (a triangle) or 1, found 2")]
    [InlineData("{from: a, to: b, energy: {lower: 1}}", "4:28: expected both 'lower' and 'upper'")]
    [InlineData("{from: a, to: b, energy: {lower: 3, upper: 2}}", "4:28: lower must not end after upper")]
    [InlineData(
        "{from: a, to: b, energy: {lower: 1, upper: [0, 2, 3]}}", "4:28: warning: the lower trapezoid pokes out")]
    [InlineData("{from: a, to: b, energy: 1, length: -2}", "4:39: expected a number of 0 or more for 'length'")]
    [InlineData("{from: a, to: b, energy: 1, closed: maybe}", "4:39: expected true or false for 'closed'")]
    [InlineData("a -> b", "4:3: expected an arc as a mapping")]
    [InlineData("{from: a, to: b, energy: 1,5}", "4:28: '1,5' has a decimal comma; write '1.5'")]
    [InlineData("{from: a, to: b, energy: \"1,5\"}", "4:28: '1,5' has a decimal comma")]
    [InlineData("from: a\n  to: b\n  energy: 1,500", "6:11: '1,500' has a decimal comma; write '1.500', or '1500' if")]
    [InlineData("{from: a, to: b, energy: [1,2, 3,4]}", "4:29: '1,2' has a decimal comma")]
    [InlineData("{from: a, to: b, energy: [1, 2,5, 7]}", "4:32: '2,5' has a decimal comma")]
    [InlineData("{from: a, to: b, energy: [1,5]}", "4:29: '1,5' has a decimal comma")]
    [InlineData("{from: a, to: b, energy: [0,05,7]}", "4:29: '0,05' has a decimal comma")]
    [InlineData("{from: a, to: b, energy: [1,5; 2,5; 3,5]}", "4:29: '1,5' has a decimal comma")]
    [InlineData("{from: a, to: b, energy: [1,5,2,5,3,5]}", "4:29: '1,5' has a decimal comma")]
    [InlineData("{from: a, to: b, energy: 1, metadata: {w: 0,8}}", "4:45: warning: '0,8' has a decimal comma")]
    public void A_faulty_arc_gets_one_message(string arc, string expected) =>
        Assert.StartsWith(expected, Assert.Single(Faults($"{Head}- {arc}")));

    [Theory]
    [InlineData("", "1:1: the file is empty")]
    [InlineData("# nothing yet\n", "1:1: the file is empty")]
    [InlineData("- a", "1:1: expected a roadmap as a mapping")]
    [InlineData("arcs: [{from: a, to: b, energy: 1}]", "1:1: expected at least one waypoint")]
    [InlineData("waypoints:\n", "1:11: expected at least one waypoint")]
    [InlineData("waypoint: {a: }", "1:1: unknown key 'waypoint' in a roadmap; did you mean 'waypoints'?")]
    [InlineData("waypoints: [a]", "1:12: expected 'waypoints' as a mapping")]
    [InlineData("waypoints: {a: }\narcs: {}", "2:7: expected 'arcs' as a list")]
    [InlineData("waypoints: {a: }\nwaypoints: {b: }", "2:1: duplicate key 'waypoints'")]
    [InlineData("waypoints: {7: {}, '7': {}}", "1:20: duplicate waypoint id '7'")]
    [InlineData("waypoints: {'': {}, a: }", "1:13: expected a name for a waypoint's id")]
    [InlineData("waypoints: {a: {x: 1}}", "1:16: expected both 'x' and 'y' in waypoint 'a', but 'y' is missing")]
    [InlineData("waypoints: {a: {x: 1e10, y: 0}}", "1:20: expected a number from")]
    [InlineData("waypoints: {a: {x: -1,5, y: 0}}", "1:20: '-1,5' has a decimal comma")]
    [InlineData("waypoints: {a: }\nversion: 0", "2:10: expected version 1 or 2, found '0'")]
    [InlineData("waypoints: {a: {size: 3}}\nzones: []\nversion: 3", "3:10: format version '3' is newer")]
    [InlineData("version: 3\nwaypoints: {", "1:10: format version '3' is newer")]
    [InlineData(
        "waypoints: {a: }\nmembership: {lower: 0.8, upper: 0.7}", "2:13: expected heights with 0 < lower <= upper")]
    [InlineData("waypoints: {a: }\nenergy_model: {}", "2:15: expected 'per_metre'")]
    [InlineData("waypoints: {a: }\nenergy_model: {per_meter: 1}", "2:16: unknown key 'per_meter'")]
    [InlineData(
        "waypoints: {a: }\nenergy_model: {per_metre: 1, surfaces: {wet: 1,4}}", "2:46: '1,4' has a decimal comma")]
    [InlineData(
        Head + "- {from: a, to: c, two_way: on}\nenergy_model: {per_metre: 1}", "4:3: waypoint 'c' has no position")]
    [InlineData(
        "levels: {}", "1:1: expected a roadmap with 'waypoints' and 'arcs', but this looks like another program's")]
    public void A_faulty_file_gets_one_message(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Single(Faults(text)));

    [Fact]
    public void Faults_before_a_syntax_error_are_kept() => Assert.Equal(
        ["1:1", "3:13", "4:1"],
        Faults("fram: x\nwaypoints:\n  a: {x: 1, Y: 2}\n\tb: {}\n").Select(fault => fault.Split(": ")[0]));

    [Theory]
    [InlineData("[1,2,3,4]", 1, 4)]
    [InlineData("[1,2,3, 4]", 1, 4)]
    [InlineData("[1,2, 3.5, 4]", 1, 4)]
    [InlineData("['1', \" 2 \", +3., .4E1]", 1, 4)]
    [InlineData("[010]", 10, 10)]
    [InlineData("15e-1", 1.5, 1.5)]
    public void Numbers_are_read_as_people_write_them(string energy, double least, double most)
    {
        var shape = Load($"{Head}- {{from: a, to: b, energy: {energy}}}").Arcs[0].Energy.Upper;
        Assert.Equal((least, most), (shape.A, shape.D));
    }

    [Theory]
    [InlineData("from: a, to: b", "from: b, to: a", true)]
    [InlineData("from: a, to: b", "from: a, to: b", false)]
    [InlineData("from: a, to: b", "from: b, to: c", false)]
    [InlineData("from: a, to: b, two_way: true", "from: b, to: a", false)]
    [InlineData("from: a, to: b", "from: b, to: a, two_way: true", false)]
    public void Only_the_two_directions_of_a_lane_share_an_id(string first, string second, bool legal) => Assert.Equal(
        legal ? [] : ["5:8: duplicate arc id 'x', first at line 4, column 8"],
        Faults($"{Head}- {{id: x, energy: 1, {first}}}\n- {{id: x, energy: 2, {second}}}"));

    [Fact]
    public void A_negative_zero_is_zero() =>
        Assert.False(double.IsNegative(Load("waypoints: {a: {yaw: -0.0}}").Waypoints[0].Yaw!.Value));

    [Fact]
    public void Sections_may_be_aliased_and_merged()
    {
        var roadmap = Load("""
            metadata: {old: &old {a: {x: 1, y: 1}, null: }, lanes: &lanes [{from: a, to: null, energy: 2}]}
            waypoints: {<<: *old, a: {x: 5, y: 5}}
            arcs: *lanes
            """);
        Assert.Equal([("a", 5), ("null", null)], roadmap.Waypoints.Select(at => (at.Id, at.Position?.X)));
        Assert.Equal(new(0, 1, FuzzyEnergy.Crisp(2)), Assert.Single(roadmap.Arcs));
    }

    [Fact]
    public void A_flood_of_faults_is_counted_and_its_first_get_suggestions()
    {
        var text = new StringBuilder("waypoints:\n");
        var numbers = Enumerable.Range(0, 12_000).ToArray();
        text.AppendJoin("", numbers.Select(i => $"  shelf_{i}: {{}}\n")).Append("arcs:\n");
        text.AppendJoin("", numbers.Select(i => $"- {{from: shelf_0, to: shlef_{i}, energy: 1}}\n"));
        var errors = RoadmapFile.Parse(text.ToString()).Errors;
        Assert.EndsWith("did you mean 'shelf_0'?", errors[0].Message);
        Assert.Equal("unknown waypoint 'shlef_9999'", errors[^2].Message);
        Assert.Equal("2000 more errors are not listed", errors[^1].Message);
    }

    [SkippableFact]
    public void The_warehouse_case_loads_clean()
    {
        var result = RoadmapFile.Load(TestFiles.Shared("cases/warehouse.yaml"));
        Assert.Empty(result.Faults);
        Assert.Equal((96, 172), (result.Value!.Waypoints.Length, result.Value.Arcs.Length));
    }

    [Fact]
    public void Mutations_give_a_roadmap_that_round_trips_or_a_placed_error() => Mutator.Run(1, Corpus, bytes =>
    {
        var faults = new FaultList("m");
        var result = faults.ToResult(RoadmapReader.Read(new MemoryStream(bytes), faults));
        Assert.All(
            result.Faults, fault => Assert.True(fault.Line > 0 && !fault.Message.Contains('\n'), fault.ToString()));
        if (result.Succeeded)
        {
            RoadmapCheck.Connections(result.Value, faults);
            AssertSame(result.Value.Roadmap, Load(Written(result.Value.Roadmap)));
        }
    });
}
