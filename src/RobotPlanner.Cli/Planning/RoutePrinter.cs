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
        (this.route, unit) = (route, Wording.Shorten(route.Roadmap.Settings.Unit));

        // Enough to give an average arc three figures.
        var typical = route.Energy.WorstCase / Math.Max(1, route.Steps.Length);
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

        foreach (var line in printer.Summary())
        {
            terminal.Output.WriteLine(line);
        }
    }

    private static string Place(Position point) =>
        string.Create(CultureInfo.InvariantCulture, $"@{Math.Round(point.X, 3) + 0},{Math.Round(point.Y, 3) + 0}");

    private static string Metres(double? length) => length?.ToString("F1", CultureInfo.InvariantCulture) ?? "-";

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
            var (step, arc) = (route.Steps[i], Roadmap.Arcs[route.Steps[i].Arc]);
            var charges = route.ChargingStops.Contains(route.StartsOnArc ? i - 1 : i);
            string?[] notes =
            [
                charges ? $"charge at {Id(arc.From)} first" : null,
                step.Enter > 0 || step.Leave < 1 ? $"part of {Wording.Shorten(Roadmap.ArcName(step.Arc))}" : null,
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
            ((string[])[from, to, Metres(metres), Likely(energy), Amount(energy.WorstCase), note])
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
                yield return $"  to {stops.ElementAtOrDefault(leg) ?? "the goal"}: {Bounds(route.LegEnergies[leg])}";
            }
        }

        if (route.Reserve is { } reserve)
        {
            yield return $"Reserve: {Enough(reserve)} {unit} from the goal to a charger";
        }

        var isMeasured = route.Steps.All(step => Roadmap.ArcLength(step.Arc) is not null);
        var length = isMeasured ? $", {Metres(route.Length)} m" : "";
        yield return $"Total: {Bounds(route.Energy)} (score {Amount(route.Score)}){length}";
    }

    private string Id(int waypoint) => Wording.Shorten(Roadmap.Waypoints[waypoint].Id);

    private string Bounds(FuzzyEnergy energy) =>
        $"likely {Likely(energy)} {unit}, worst case {Enough(energy.WorstCase)} {unit}";

    private string Likely(FuzzyEnergy energy)
    {
        var (low, high) = (Amount(energy.LikelyRange.Low), Amount(energy.LikelyRange.High));
        return low == high ? low : $"{low} to {high}";
    }

    /// <summary>Rounded up, so that it serves as a budget.</summary>
    private string Enough(double amount) => Amount(Wording.RoundUp(amount, decimals));

    private string Amount(double amount) => amount.ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
