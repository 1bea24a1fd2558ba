using System.Globalization;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using Spectre.Console;

namespace RobotPlanner.Cli.Planning;

/// <summary>Prints a route for people: the chain, a row for each arc, and the totals.</summary>
internal sealed class RoutePrinter
{
    private const string Arrow = " -> ";

    private readonly Route route;
    private readonly string unit;
    private readonly int decimals;

    private RoutePrinter(Route route)
    {
        this.route = route;
        unit = Wording.Shorten(route.Roadmap.Settings.Unit);

        // Enough to give an average arc three figures.
        var recovered = route.Steps.Sum(step => Math.Min(0, step.Energy.WorstCase));
        var typical = (route.Energy.WorstCase - (2 * recovered)) / Math.Max(1, route.Steps.Length);
        decimals = typical > 0 ? (int)Math.Clamp(2 - Math.Floor(Math.Log10(typical)), 0, 12) : 0;
    }

    private Roadmap Roadmap => route.Roadmap;

    public static void Print(Terminal terminal, Route route)
    {
        var printer = new RoutePrinter(route);
        terminal.Output.WriteLine(string.Join(Arrow, printer.Chain()));
        terminal.Output.WriteLine();
        if (printer.Rows() is { Rows.Count: > 0 } table)
        {
            // The table pads its last column, which would leave spaces at the end of each line.
            using var padded = new StringWriter();
            (terminal with { Output = padded }).CreateConsole().Write(table);
            foreach (var line in padded.ToString().AsSpan().EnumerateLines())
            {
                terminal.Output.WriteLine(line.TrimEnd());
            }
        }

        foreach (var line in printer.Summary().Concat(printer.Alternatives()))
        {
            terminal.Output.WriteLine(line);
        }
    }

    private static string Place(Position point) =>
        string.Create(CultureInfo.InvariantCulture, $"@{Math.Round(point.X, 3) + 0},{Math.Round(point.Y, 3) + 0}");

    private static string Tenths(double? amount) => amount?.ToString("F1", CultureInfo.InvariantCulture) ?? "-";

    private static string Span(string low, string high) => low == high ? low : $"{low} to {high}";

    private List<string> Chain()
    {
        List<string> chain = [.. route.Waypoints.Select(Id)];
        if (route.Entry is { } entry && (entry.Length > 0 || route.StartsOnArc || chain.Count == 0))
        {
            chain.Insert(0, Place(entry.From));
        }

        if (route.Exit is { } exit && (exit.Length > 0 || route.EndsOnArc))
        {
            chain.Add(Place(exit.To));
        }

        return chain;
    }

    private Table Rows()
    {
        var table = new Table().NoBorder();
        foreach (var title in (string[])["From", "To", "Metres", $"Likely {unit}", $"Worst {unit}", ""])
        {
            var isNumber = table.Columns.Count is >= 2 and <= 4;
            table.AddColumn(new TableColumn(new Text(title))
            {
                Alignment = isNumber ? Justify.Right : Justify.Left,
                NoWrap = isNumber,
                Padding = new Padding(0, 0, 2, 0),
            });
        }

        if (route.Entry is { Length: > 0 } entry)
        {
            var reached = route.StartsOnArc ? Place(entry.To) : Id(route.Waypoints[0]);
            AddRow(Place(entry.From), reached, entry.Length, entry.Energy, "onto the roadmap");
        }

        for (var i = 0; i < route.Steps.Length; i++)
        {
            var step = route.Steps[i];
            var arc = Roadmap.Arcs[step.Arc];
            var charges = route.ChargingStops.Contains(route.StartsOnArc ? i - 1 : i);
            string?[] notes =
            [
                charges ? $"charge at {Id(arc.From)} first" : null,
                step.Enter > 0 || step.Leave < 1 ? $"part of {Wording.Shorten(Roadmap.ArcName(step.Arc))}" : null,
                arc.IsReverse ? "backwards" : null,
                arc.SpeedLimit is { } limit ? $"at most {Wording.Number(limit)} m/s" : null,
            ];
            AddRow(
                step.Enter > 0 ? Place(route.Entry!.Value.To) : Id(arc.From),
                step.Leave < 1 ? Place(route.Exit!.Value.From) : Id(arc.To),
                Roadmap.ArcLength(step.Arc) * (step.Leave - step.Enter),
                step.Energy,
                string.Join("; ", notes.OfType<string>()));
        }

        if (route.Exit is { Length: > 0 } exit)
        {
            var left = route.EndsOnArc ? Place(exit.From) : Id(route.Waypoints[^1]);
            AddRow(left, Place(exit.To), exit.Length, exit.Energy, "off the roadmap");
        }

        return table;

        void AddRow(string from, string to, double? metres, FuzzyEnergy energy, string note) => table.AddRow(
            ((string[])[from, to, Tenths(metres), Likely(energy), Amount(energy.WorstCase), note])
                .Select(cell => new Text(cell)));
    }

    private IEnumerable<string> Summary()
    {
        if (!route.ViaOrder.IsEmpty)
        {
            var caveat = route.ViaOrderIsHeuristic ? " (a heuristic order; a better one may exist)" : "";
            yield return $"Via: {string.Join(", ", route.ViaOrder.Select(Wording.Shorten))}{caveat}";
        }

        if (!route.ChargingStops.IsEmpty)
        {
            string[] stops = [.. route.ChargingStopIds.Select(Wording.Shorten)];
            yield return $"Charging stops: {string.Join(", ", stops)}";
            for (var leg = 0; leg <= stops.Length; leg++)
            {
                var end = stops.ElementAtOrDefault(leg) ?? "the goal";
                yield return $"  to {end}: {Bounds(route.LegEnergies[leg], route.LegBounds[leg])}";
            }
        }

        if (route.Reserve is { } reserve)
        {
            var charger = Wording.Shorten(route.ReserveChargerId!);
            yield return $"Reserve: {Enough(reserve)} {unit} from the goal to the charger {charger}";
        }

        if (route.Time is { } time)
        {
            var likely = Span(Tenths(time.LikelyRange.Low), Tenths(time.LikelyRange.High));
            yield return $"Time: likely {likely} s, worst case {Tenths(Wording.RoundUp(time.WorstCase, 1))} s";
        }

        var isMeasured = route.Steps.All(step => Roadmap.ArcLength(step.Arc) is not null);
        var length = isMeasured ? $", {Tenths(route.Length)} m" : "";
        yield return $"Total: {Bounds(route.Energy, route.Bound)} (score {Amount(route.Score)}){length}";
    }

    private IEnumerable<string> Alternatives() => route.Alternatives.IsEmpty ? [] : route.Alternatives
        .Select(other => $"  {Tenths(other.Time?.Score(Roadmap.Heights))} s, {Amount(other.Score)} {unit}, "
            + $"bound {Enough(other.Bound)} {unit}: {string.Join(Arrow, new RoutePrinter(other).Chain())}")
        .Prepend("Alternatives, by the scores of their time and energy:").Prepend("");

    private string Id(int waypoint) => Wording.Shorten(Roadmap.Waypoints[waypoint].Id);

    private string Bounds(FuzzyEnergy energy, double bound) =>
        $"likely {Likely(energy)} {unit}, worst case {Enough(energy.WorstCase)} {unit}"
            + (Enough(bound) == Enough(energy.WorstCase) ? "" : $", bound {Enough(bound)} {unit}");

    private string Likely(FuzzyEnergy energy) => Span(Amount(energy.LikelyRange.Low), Amount(energy.LikelyRange.High));

    /// <summary>Rounded up, so that it serves as a budget.</summary>
    private string Enough(double amount) => Amount(Wording.RoundUp(amount, decimals));

    private string Amount(double amount) => amount.ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
