using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Logs;

/// <summary>The columns of a traversal log. One that the log does not have is null.</summary>
internal sealed class LogColumns
{
    /// <summary>What logs and telemetry tables call a run.</summary>
    public static readonly string[] RunNames = WithSuffixes(["run", "trip", "flight", "mission"], ["", "id"]);

    private static readonly string[] PlaceSuffixes = ["", "id", "waypoint", "node", "nodeid", "station", "name"];

    // Start and end come last, since they are as often times.
    private static readonly string[] FromNames =
        WithSuffixes(["from", "origin", "source", "src", "start"], PlaceSuffixes);

    private static readonly string[] ToNames =
        WithSuffixes(["to", "target", "destination", "dest", "dst", "goal", "end"], PlaceSuffixes);

    private static readonly string[] EnergyNames =
    [
        "energy", "energyused", "usedenergy", "energyconsumed", "consumedenergy", "energyconsumption", "consumption",
        "consumed", "used",
    ];

    /// <summary>Reads a row that may be a header.</summary>
    public LogColumns(string[] cells, EnergyUnits units)
    {
        Header = new CsvHeader(cells);
        From = Header.Find(FromNames);
        To = Header.Find(ToNames);
        Arc = Header.Find(["arc", "arcid"]);

        // Failing a name, a title that is nothing but a unit of energy will do.
        Energy = Header.Find(EnergyNames, units.IsUnit, unit => units.FactorFrom(unit) is not null)
            ?? Header.Find([""], unit => new EnergyUnits("Wh").FactorFrom(unit) is not null);

        // A repeat among the optional columns is no reason to refuse a log.
        var optional = new CsvHeader(cells);
        Unit = optional.Find(["unit", "units", "energyunit", "energyunits", "uom"]);
        Seconds = optional.Find(["seconds", "duration", "traveltime"], unit => Measures.Time.ContainsKey(unit));
        Run = optional.Find(RunNames);
    }

    public CsvHeader Header { get; }

    public Column? From { get; }

    public Column? To { get; }

    public Column? Energy { get; }

    public Column? Arc { get; }

    public Column? Unit { get; }

    public Column? Seconds { get; }

    public Column? Run { get; }

    /// <summary>The required columns that are not there. The row is a header where there are none.</summary>
    public string[] Missing => CsvHeader.Absent((From, "from"), (To, "to"), (Energy, "energy"));

    private static string[] WithSuffixes(string[] names, string[] suffixes) =>
        [.. names.SelectMany(name => suffixes.Select(suffix => name + suffix))];
}
