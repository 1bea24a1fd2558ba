using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Roadmaps;

public class RoadmapTests
{
    private static readonly FuzzyEnergy One = FuzzyEnergy.Crisp(1);

    private static readonly Roadmap Sample = new(
        [new("a") { Position = new(0, 0) }, new("b") { Position = new(3, 0, 4), IsCharger = true }, new("x->y")],
        [
            new(0, 1, One) { Id = "lane" },
            new(1, 0, One) { Id = "lane", Length = 7 },
            new(0, 1, One),
            new(2, 0, One),
        ]);

    [Theory]
    [InlineData("lane", new[] { 0, 1 })]
    [InlineData("a->b", new[] { 0, 2 })]
    [InlineData("b->a", new[] { 1 })]
    [InlineData("x->y->a", new[] { 3 })]
    [InlineData("a->x->y", new int[0])]
    [InlineData("a", new int[0])]
    [InlineData("->", new int[0])]
    public void Arcs_answer_to_their_id_and_to_their_ends(string name, int[] arcs) =>
        Assert.Equal(arcs, Sample.FindArcs(name).ToArray());

    [Fact]
    public void Arcs_are_listed_at_both_their_ends()
    {
        Assert.Equal([0, 2], Sample.ArcsFrom(0).ToArray());
        Assert.Equal([1, 3], Sample.ArcsInto(0).ToArray());
        Assert.Empty(Sample.ArcsInto(2).ToArray());
        Assert.Equal(1, Assert.Single(Sample.Chargers));
    }

    [Fact]
    public void A_length_is_the_stated_one_or_the_straight_line() =>
        Assert.Equal([5, 7, 5, null], Enumerable.Range(0, 4).Select(Sample.ArcLength));

    [Fact]
    public void Inconsistent_parts_are_refused()
    {
        Assert.Throws<ArgumentException>(() => new Roadmap([new("a"), new("a")], []));
        Assert.Throws<ArgumentException>(() => new Roadmap([new("")], []));
        Assert.Throws<ArgumentException>(() => new Roadmap([new("a") { Position = new(double.NaN, 0) }], []));
        Assert.Throws<ArgumentException>(() => Sample.WithArcs([new(0, 3, One)]));
        Assert.Throws<ArgumentException>(() => Sample.WithArcs([new(0, 1, FuzzyEnergy.Crisp(1e16))]));
    }
}
