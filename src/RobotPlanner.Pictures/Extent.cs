using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Pictures;

/// <summary>A rectangle in the roadmap's frame.</summary>
internal readonly record struct Extent(double Left, double Bottom, double Right, double Top)
{
    public static Extent Empty { get; } = new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public bool IsEmpty => Left > Right || Bottom > Top;

    public double Width => Right - Left;

    public double Height => Top - Bottom;

    public Position Centre => new((Left + Right) / 2, (Bottom + Top) / 2);

    public static Extent Around(IEnumerable<Position> points) =>
        points.Aggregate(Empty, (extent, point) => extent.Union(new(point.X, point.Y, point.X, point.Y)));

    public Extent Union(Extent other) => new(
        Math.Min(Left, other.Left),
        Math.Min(Bottom, other.Bottom),
        Math.Max(Right, other.Right),
        Math.Max(Top, other.Top));

    public Extent Intersect(Extent other) => new(
        Math.Max(Left, other.Left),
        Math.Max(Bottom, other.Bottom),
        Math.Min(Right, other.Right),
        Math.Min(Top, other.Top));

    public Extent Grow(double margin) => new(Left - margin, Bottom - margin, Right + margin, Top + margin);
}
