using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Formats.Peers;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class ArcListReaderTests
{
    [Fact]
    public void A_cell_holds_an_energy_in_any_of_its_forms()
    {
        var roadmap = Import(Table).Reloaded();

        Assert.Equal(["007->1", "1->2", "2->007", "2->1"], roadmap.Ends());
        Assert.Equal(("kJ", MembershipHeights.Create(0.6, 0.7)), (roadmap.Settings.Unit, roadmap.Heights));
        Assert.Equal("{lower: [3, 4, 5, 6], upper: [2, 4, 5, 9]}", roadmap.ArcNamed("2->1").Energy.ToString());
        Assert.Equal(Trapezoid.Create(1, 2, 4), roadmap.ArcNamed("2->007").Energy.Upper);
        Assert.Equal(-0.5, roadmap.ArcNamed("007->1").Energy.WorstCase);
        Assert.Null(roadmap.Settings.EnergyModel);
    }

    [Theory]
    [InlineData("u\tv\ta\tb\tc\nx\ty\t1\t2.5\t4", null)]
    [InlineData("A title\nFrom;To;Min;Likely;Max\nx;y;1;2,5;4", null)]
    [InlineData("from,to,f_c,f_b,f_a\n# a comment\nx,y,4,2.5,1", "f_a,f_b,f_c")]
    public void An_energy_may_have_a_column_for_each_figure(string text, string? columns) => Assert.Equal(
        Trapezoid.Create(1, 2.5, 4),
        Assert.Single(Import(text, new ImportOptions { EnergyColumns = columns }).Reloaded().Arcs).Energy.Upper);

    [Fact]
    public void Lengths_alone_are_priced_by_the_starter_model() =>
        Assert.Equal(0.8, Import("from,to,length\na,b,10").Reloaded().Arcs[0].Energy.WorstCase);

    [Theory]
    [InlineData("from,to\na,b", "in:1:1: expected a column 'energy' or 'length'")]
    [InlineData("from,to,energy\na,b,", "in:2:1: expected an energy here")]
    [InlineData("from,to,energy\na,b,[1,2,3]", "in:2:1: expected 3 cells")]
    [InlineData("from,to,energy\na,b,3 2 1", "in:2:1: under 'energy': expected numbers that never decrease")]
    [InlineData("from,to,length (km)\na,b,3", "expected 'length (km)' in m")]
    [InlineData("from,to,energy\na,b,1\nb,a,-2", "driving round 'a->b', 'b->a' gains 1 Wh")]
    public void A_bad_table_is_refused(string text, string error) => Import(text).AssertFails(error);

    [SkippableFact]
    public void A_published_example_gives_its_published_sum()
    {
        var file = TestFiles.Shared("cases/ma2022_example2_arcs.tsv");
        var roadmap = Importer.Load(file, new ImportOptions { EnergyColumns = "f1_a,f1_b,f1_c" }).Reloaded();
        var sum = new[] { "1->5", "5->8", "8->11", "11->12" }
            .Aggregate(FuzzyEnergy.Zero, (total, arc) => total + roadmap.ArcNamed(arc).Energy);

        Assert.Equal(Trapezoid.Create(29, 43, 64), sum.Upper);
    }
}
