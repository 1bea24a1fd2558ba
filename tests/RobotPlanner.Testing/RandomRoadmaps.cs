using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Testing;

/// <summary>What the energies of a random roadmap are like.</summary>
public enum EnergyStyle
{
    /// <summary>Fuzzy, between about 1 and 10, with no ties.</summary>
    Continuous,

    /// <summary>Whole numbers from 0, whose sums are exact: many ties and cycles of no energy.</summary>
    Tied,

    /// <summary>Mostly around 0.001, and some of 1e9 and of 1e15.</summary>
    WideRange,
}

/// <summary>Seeded, synthetic roadmaps with every awkward feature. Waypoint <c>i</c> has the id <c>wi</c>.</summary>
public static class RandomRoadmaps
{
    /// <summary>
    /// An asymmetric roadmap with parallel arcs, self-loops, closed arcs and, often, unreachable pairs.
    /// </summary>
    public static Roadmap Create(
        Random random, int waypoints, int arcs, EnergyStyle style = EnergyStyle.Continuous, double chargerShare = 0)
    {
        var places = Enumerable.Range(0, waypoints).Select(i => new Waypoint($"w{i}")
        {
            Position = new Position(random.NextDouble() * 20, random.NextDouble() * 20),
            IsCharger = random.NextDouble() < chargerShare,
        }).ToImmutableArray();

        var lanes = ImmutableArray.CreateBuilder<Arc>(arcs);
        while (lanes.Count < arcs)
        {
            var other = lanes.Count > 0 ? lanes[random.Next(lanes.Count)] : default;
            var (from, to) = random.Next(10) switch
            {
                0 => (other.From, other.To),
                1 or 2 => (other.To, other.From),
                _ => (random.Next(waypoints), random.Next(waypoints)),
            };
            lanes.Add(new Arc(from, to, Energy(random, style)) { IsClosed = random.Next(12) == 0 });
        }

        var heights = random.Next(2) == 0 ? default : MembershipHeights.Create(0.5, 1);
        return new Roadmap(places, lanes.MoveToImmutable(), new RoadmapSettings { Heights = heights });
    }

    /// <summary>The same arcs with new energies.</summary>
    public static Roadmap Repriced(this Roadmap roadmap, Random random, EnergyStyle style) =>
        roadmap.WithArcs([.. roadmap.Arcs.Select(arc => arc with { Energy = Energy(random, style) })]);

    public static FuzzyEnergy Energy(Random random, EnergyStyle style = EnergyStyle.Continuous) => style switch
    {
        EnergyStyle.Tied when random.Next(3) == 0 => FuzzyEnergy.Zero,
        EnergyStyle.Tied when random.Next(1, 3) is var middle =>
            FuzzyEnergy.FromShape(Trapezoid.Create(middle - random.Next(2), middle, middle + random.Next(2))),
        EnergyStyle.WideRange when random.Next(6) == 0 => FuzzyEnergy.Crisp(random.Next(3) == 0 ? 1e15 : 1e9),
        EnergyStyle.WideRange => Around(random, 0.001 * (1 + random.NextDouble())),
        _ => Around(random, 1 + (9 * random.NextDouble())),
    };

    /// <summary>An energy whose likely range holds a value, with a worst case up to about twice that.</summary>
    public static FuzzyEnergy Around(Random random, double likely)
    {
        var (below, above) = (0.2 * likely * random.NextDouble(), 0.2 * likely * random.NextDouble());
        var tail = likely * Math.Pow(random.NextDouble(), 4);
        return FuzzyEnergy.Create(
            Trapezoid.Create(likely - below, likely - (below / 4), likely + (above / 4), likely + above),
            Trapezoid.Create(likely - (2 * below), likely - (below / 2), likely + (above / 2), likely + above + tail));
    }
}
