using System.Collections.Frozen;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Logs;

/// <summary>A column of figures, and what to multiply them by. The factor is NaN where its unit is not known.</summary>
internal sealed record ScaledColumn(Column Column, double Factor);

/// <summary>The columns of a telemetry table. One that the table does not have is null.</summary>
internal sealed class TelemetryColumns
{
    /// <summary>Reads a row that may be a header.</summary>
    public TelemetryColumns(string[] cells, EnergyUnits units)
    {
        Header = new CsvHeader(cells);
        Time = Find(Measures.Time, "time", "timestamp", "stamp", "t", "seconds", "datetime");
        X = Find(Measures.Length, Axis("x"));
        Y = Find(Measures.Length, Axis("y"));
        Z = Find(Measures.Length, Axis("z"));
        Yaw = Find(Measures.Angle, "yaw", "theta");
        Voltage = Find(Measures.Voltage, "voltage", "batteryvoltage", "volts");
        Current = Find(Measures.Current, "current", "batterycurrent", "amps");
        Power = Find(Measures.Power, "power", "batterypower", "watts");
        Percent = Find(Measures.Percent, "percent", "percentage", "soc", "batterypercent", "batterypercentage");
        Energy = Header.Find(["energy", "energyused", "totalenergy"], units.IsUnit) is { } energy
            ? new ScaledColumn(energy, energy.Unit is null ? 1 : units.FactorFrom(energy.Unit) ?? double.NaN)
            : null;
        Run = Header.Find(LogColumns.RunNames);
        Robot = Header.Find(["robot", "robotid", "vehicle", "vehicleid"]);
    }

    public CsvHeader Header { get; }

    public ScaledColumn? Time { get; }

    public ScaledColumn? X { get; }

    public ScaledColumn? Y { get; }

    public ScaledColumn? Z { get; }

    public ScaledColumn? Yaw { get; }

    public ScaledColumn? Voltage { get; }

    public ScaledColumn? Current { get; }

    public ScaledColumn? Power { get; }

    public ScaledColumn? Percent { get; }

    public ScaledColumn? Energy { get; }

    public Column? Run { get; }

    public Column? Robot { get; }

    public IEnumerable<ScaledColumn> OfPose => new[] { Time, X, Y, Z, Yaw }.OfType<ScaledColumn>();

    public IEnumerable<ScaledColumn> OfBattery =>
        new[] { Voltage, Current, Power, Energy, Percent }.OfType<ScaledColumn>();

    /// <summary>The columns of the pose that are not there. The row is a header where there are none.</summary>
    public string[] Missing => CsvHeader.Absent((Time?.Column, "time"), (X?.Column, "x"), (Y?.Column, "y"));

    private static string[] Axis(string name) => [name, $"pos{name}", $"pose{name}", $"position{name}"];

    private ScaledColumn? Find(FrozenDictionary<string, double> sizes, params string[] names) =>
        Header.Find(names, sizes.ContainsKey) is { } column
            ? new ScaledColumn(column, column.Unit is null ? 1 : sizes.GetValueOrDefault(column.Unit, double.NaN))
            : null;
}
