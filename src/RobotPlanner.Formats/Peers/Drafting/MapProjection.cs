using System.Globalization;
using System.Numerics;

namespace RobotPlanner.Formats.Peers;

/// <summary>Takes WGS84 longitudes and latitudes, in degrees, to metres east (real) and north (imaginary).</summary>
/// <remarks>
/// Transverse Mercator follows Krüger's series to the third order, which is exact to a millimetre within 3,000 km of
/// the central meridian. Datums that agree with WGS84 to a metre or two are taken as equal to it, as PROJ does.
/// </remarks>
internal sealed class MapProjection
{
    private const double Radius = 6378137;
    private const double Flattening = 1 / 298.257223563;
    private const double N = Flattening / (2 - Flattening);
    private const double RectifyingRadius = Radius / (1 + N) * (1 + (N * N / 4) + (N * N * N * N / 64));
    private const double MaxLatitude = 89.9;
    private const double MaxDegreesFromMeridian = 25;

    private static readonly double Eccentricity = Math.Sqrt(Flattening * (2 - Flattening));

    private static readonly double[] Series =
    [
        (N / 2) - (2 * N * N / 3) + (5 * N * N * N / 16),
        (13 * N * N / 48) - (3 * N * N * N / 5),
        61 * N * N * N / 240,
    ];

    private readonly double meridian;
    private readonly double scale;
    private readonly Complex shift;

    private MapProjection() => IsTrueToScale = false;

    private MapProjection(double meridian, double latitude, double scale, double falseEasting, double falseNorthing)
    {
        this.meridian = meridian;
        this.scale = scale;
        shift = new Complex(falseEasting, falseNorthing) - (scale * TransverseMercator(0, latitude));
    }

    /// <summary>Whether a metre in the plane is a metre on the ground, as it is not in Web Mercator.</summary>
    public bool IsTrueToScale { get; } = true;

    /// <summary>
    /// Whether the EPSG register gives the northing as the first axis, which Open-RMF assumes of all.
    /// </summary>
    public bool ListsNorthFirst { get; private init; }

    /// <summary>A projection with its origin at a given point.</summary>
    public static MapProjection Around(double longitude, double latitude) => new(longitude, latitude, 1, 0, 0);

    /// <summary>The same, with that origin recorded in a roadmap's metadata.</summary>
    public static MapProjection Around(Complex origin, Extras metadata)
    {
        metadata.Set("origin", new Extras()
            .Set("longitude", Extras.Number(origin.Real))
            .Set("latitude", Extras.Number(origin.Imaginary)));
        return Around(origin.Real, origin.Imaginary);
    }

    /// <summary>The projection with a name such as <c>EPSG:3414</c>; null where it is not built in.</summary>
    public static MapProjection? Find(string name) =>
        name.Split(':', StringSplitOptions.TrimEntries) is [var register, var digits]
        && register.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var code)
            ? Find(code)
            : null;

    /// <summary>
    /// The point in the plane; null where it is no place on Earth, or far outside the projection's zone.
    /// </summary>
    public Complex? Project(double longitude, double latitude)
    {
        var east = Math.IEEERemainder(longitude - meridian, 360);
        if (Math.Abs(longitude) > 360 || Math.Abs(latitude) > MaxLatitude)
        {
            return null;
        }

        if (!IsTrueToScale)
        {
            return Radius * new Complex(
                double.DegreesToRadians(east), Math.Asinh(Math.Tan(double.DegreesToRadians(latitude))));
        }

        return Math.Abs(east) > MaxDegreesFromMeridian ? null : (scale * TransverseMercator(east, latitude)) + shift;
    }

    private static MapProjection? Find(int code) => code switch
    {
        3414 => new(103 + (50 / 60.0), 1 + (22 / 60.0), 1, 28001.642, 38744.572) { ListsNorthFirst = true },
        3857 => new(),

        // The UTM zones of WGS84, ETRS89 and NAD83 in the north, and of WGS84 in the south.
        (>= 32601 and <= 32660) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923) => Utm(code % 100, 0),
        >= 32701 and <= 32760 => Utm(code % 100, 10_000_000),
        _ => null,
    };

    private static MapProjection Utm(int zone, double falseNorthing) =>
        new((6 * zone) - 183, 0, 0.9996, 500_000, falseNorthing);

    private static Complex TransverseMercator(double degreesEast, double latitude)
    {
        var sine = Math.Sin(double.DegreesToRadians(latitude));
        var tangent = Math.Sinh(Math.Atanh(sine) - (Eccentricity * Math.Atanh(Eccentricity * sine)));
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degreesEast));
        var onSphere = new Complex(Math.Atan2(tangent, cos), Math.Asinh(sin / double.Hypot(tangent, cos)));
        var sum = Series.Index()
            .Aggregate(onSphere, (total, term) => total + (term.Item * Complex.Sin(2 * (term.Index + 1) * onSphere)));
        return RectifyingRadius * new Complex(sum.Imaginary, sum.Real);
    }
}
