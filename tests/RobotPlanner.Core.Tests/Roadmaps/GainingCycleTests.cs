using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Roadmaps;

public class GainingCycleTests
{
    [Fact]
    public void A_roadmap_is_refused_exactly_where_Floyd_Warshall_finds_a_negative_cycle()
    {
        var random = new Random(5);
        var refused = 0;
        for (var trial = 0; trial < 2000; trial++)
        {
            var count = random.Next(2, 9);
            (int From, int To, double Energy)[] arcs = [.. Enumerable.Range(0, random.Next(2 * count))
                .Select(_ => (random.Next(count), random.Next(count), (double)random.Next(-4, 9)))];
            var least = new double[count, count];
            var pairs = Enumerable.Range(0, count * count).Select(n => Math.DivRem(n, count)).ToList();
            pairs.ForEach(pair => least[pair.Quotient, pair.Remainder] = double.PositiveInfinity);
            Array.ForEach(arcs, arc => least[arc.From, arc.To] = Math.Min(least[arc.From, arc.To], arc.Energy));
            for (var k = 0; k < count; k++)
            {
                foreach (var (i, j) in pairs)
                {
                    least[i, j] = Math.Min(least[i, j], least[i, k] + least[k, j]);
                }
            }

            var failure = Record.Exception(() => Make(count, arcs));
            Assert.Equal(Enumerable.Range(0, count).Any(i => least[i, i] < 0), failure is not null);
            if (failure is not null)
            {
                var cycle = Assert.IsType<GainingCycleException>(failure).Arcs.Select(arc => arcs[arc]).ToArray();
                Assert.True(cycle.Sum(arc => arc.Energy) < 0);
                Assert.Equal(cycle.Select(arc => arc.To), cycle[1..].Append(cycle[0]).Select(arc => arc.From));
                refused++;
            }
        }

        Assert.InRange(refused, 200, 1800);
    }

    [Fact]
    public void A_cycle_that_adds_up_to_zero_as_written_does_not_gain() =>
        Assert.True(Make(3, (0, 1, -0.1), (1, 2, -0.2), (2, 0, 0.3)).RecoversEnergy);

    [Fact]
    public void Only_the_signed_factory_takes_a_negative_number()
    {
        Assert.Throws<ArgumentException>(() => Trapezoid.Create(-1, 0, 1));
        Assert.Throws<ArgumentException>(() => FuzzyEnergy.Crisp(-1));
        Assert.Equal(-1, Trapezoid.CreateSigned(-1, 0, 1).A);
    }

    private static Roadmap Make(int count, params (int From, int To, double Energy)[] arcs) => new(
        [.. Enumerable.Range(0, count).Select(i => new Waypoint($"w{i}"))],
        [.. arcs.Select(arc => new Arc(arc.From, arc.To, FuzzyEnergy.FromShape(Trapezoid.CreateSigned(arc.Energy))))]);
}
