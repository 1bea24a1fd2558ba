using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Nodes.Live;

namespace RobotPlanner.Nodes.Tests;

public class ArcOverridesTests
{
    [Fact]
    public void An_id_closes_both_directions_and_ends_reopen_one()
    {
        Assert.Equal(
            ["a->b", "b->a", "a->c"], After(new ArcUpdate { Close = ["main"] }).ApplyTo(Square.Roadmap).ClosedArcs());
        Assert.Equal(
            ["a->b", "a->c"],
            After(new() { Close = ["main"] }, new() { Reopen = ["b->a"] }).ApplyTo(Square.Roadmap).ClosedArcs());
    }

    [Fact]
    public void Reopening_overrides_the_file_until_it_is_reset()
    {
        Assert.Empty(After(new ArcUpdate { Reopen = ["gate"] }).ApplyTo(Square.Roadmap).ClosedArcs());
        Assert.Same(
            Square.Roadmap, After(new() { Reopen = ["gate"] }, new() { Reset = ["a->c"] }).ApplyTo(Square.Roadmap));
    }

    [Fact]
    public void A_lifted_closure_does_not_hide_a_later_one_in_the_file()
    {
        var overrides = After(new() { Close = ["d->c"] }, new() { Reopen = ["d->c"] });
        var edited = Square.Parse(Square.Text.Replace("to: c, energy: 3", "to: c, energy: 3, closed: true"));

        Assert.Contains("d->c", overrides.ApplyTo(edited).ClosedArcs());
    }

    [Theory]
    [InlineData("mian", "unknown arc 'mian'; did you mean 'main'?")]
    [InlineData("a -> d", "unknown arc 'a -> d'; did you mean 'a->d'?")]
    [InlineData("island", "unknown arc 'island'; that is a waypoint, and an arc is named by its id or as from->to")]
    [InlineData("", "unknown arc ''")]
    public void An_unknown_arc_fails_the_whole_update(string name, string message)
    {
        var result = ArcOverrides.None.TryUpdate(new() { Close = ["main", name] }, Square.Roadmap, out var updated);

        Assert.Equal(new UpdateResult(UpdateStatus.UnknownArc, message), result);
        Assert.Same(ArcOverrides.None, updated);
    }

    [Fact]
    public void Closing_and_reopening_one_arc_at_once_is_refused() => Assert.Equal(
        UpdateStatus.InvalidRequest,
        ArcOverrides.None.TryUpdate(new() { Close = ["main"], Reopen = ["b->a"] }, Square.Roadmap, out _).Status);

    [Fact]
    public void An_update_whose_arc_vanishes_is_kept_and_reported_until_reset()
    {
        var renamed = Square.Parse(Square.Renamed);
        var closed = After(new ArcUpdate { Close = ["main"] });
        Assert.True(closed.TryUpdate(new() { Close = ["d->c"] }, renamed, out var kept).IsOk);

        Assert.Equal(["main"], kept.Unmatched(renamed).ToArray());
        Assert.Contains("a->b", kept.ApplyTo(Square.Roadmap).ClosedArcs());
        Assert.True(kept.TryUpdate(new() { Reset = ["main"] }, renamed, out var forgotten).IsOk);
        Assert.Empty(forgotten.Unmatched(renamed));
    }

    [Fact]
    public void Random_updates_agree_with_editing_each_arc_and_survive_saving()
    {
        var file = Square.Parse(Square.Text + "  - {from: a, to: b, id: bypass, energy: 7, closed: true}\n");
        string[] names = ["main", "bypass", "gate", "a->b", "b->a", "a->c", "d->c"];
        var (random, expected, overrides) = (new Random(5), file.Arcs.ToArray(), ArcOverrides.None);
        for (var step = 0; step < 3000; step++)
        {
            var (name, kind, price) = (names[random.Next(names.Length)], random.Next(41) / 10, FuzzyEnergy.Crisp(step));
            foreach (var arc in kind == 4 ? [.. Enumerable.Range(0, expected.Length)] : file.FindArcs(name))
            {
                expected[arc] = kind switch
                {
                    0 or 1 => expected[arc] with { IsClosed = kind == 0 },
                    2 => expected[arc] with { Energy = price },
                    _ => file.Arcs[arc],
                };
            }

            ArcUpdate[] updates =
            [
                new() { Close = [name] }, new() { Reopen = [name] }, new() { Reprice = [(name, price)] },
                new() { Reset = [name] }, new() { ResetAll = true },
            ];
            Assert.True(overrides.TryUpdate(updates[kind], file, out overrides).IsOk);
            overrides = StateDocument.Read(System.Text.Encoding.UTF8.GetString(StateDocument.Write(overrides)));

            Assert.Equal(expected, overrides.ApplyTo(file).Arcs);
            Assert.InRange(overrides.Closures.Entries.Length, 0, names.Length);
            Assert.InRange(overrides.Prices.Entries.Length, 0, names.Length);
        }
    }

    private static ArcOverrides After(params ArcUpdate[] updates) =>
        updates.Aggregate(ArcOverrides.None, (before, update) =>
        {
            Assert.True(before.TryUpdate(update, Square.Roadmap, out var after).IsOk);
            return after;
        });
}
