using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>A packed R-tree over numbered items in the plane, in Z-order. Immutable and thread-safe.</summary>
internal sealed class BoxTree
{
    private const int Fanout = 8;

    private readonly int[] items;

    // Box i of a level covers entries i * Fanout onwards of the level below, or of the items. The last has one box.
    private readonly List<Box[]> levels = [];

    public BoxTree(int count, Func<int, Box> boxOf)
    {
        items = [.. Enumerable.Range(0, count)];
        if (count == 0)
        {
            return;
        }

        var bounds = items.Select(boxOf).Aggregate(Box.Union);
        Array.Sort(Array.ConvertAll(items, item => ZOrder(boxOf(item), bounds)), items);
        levels.Add(Group(count, i => boxOf(items[i])));
        while (levels[^1] is { Length: > 1 } below)
        {
            levels.Add(Group(below.Length, i => below[i]));
        }
    }

    /// <summary>
    /// Every item with its distance, the nearest first, doing only the work that the items taken need.
    /// </summary>
    /// <param name="x">The point's x.</param>
    /// <param name="y">The point's y.</param>
    /// <param name="distanceOf">The distance from the point to an item, which lies within its box.</param>
    public IEnumerable<(int Item, double Distance)> ByDistance(double x, double y, Func<int, double> distanceOf)
    {
        var queue = new PriorityQueue<(int Level, int Index), double>(Fanout * Fanout);
        if (levels.Count > 0)
        {
            queue.Enqueue((levels.Count - 1, 0), 0);
        }

        while (queue.TryDequeue(out var entry, out var distance))
        {
            if (entry.Level < 0)
            {
                yield return (items[entry.Index], distance);
                continue;
            }

            var below = entry.Level > 0 ? levels[entry.Level - 1] : null;
            var end = Math.Min((entry.Index + 1) * Fanout, below?.Length ?? items.Length);
            for (var i = entry.Index * Fanout; i < end; i++)
            {
                queue.Enqueue((entry.Level - 1, i), below?[i].DistanceTo(x, y) ?? distanceOf(items[i]));
            }
        }
    }

    private static Box[] Group(int count, Func<int, Box> boxOf)
    {
        var groups = new Box[(count + Fanout - 1) / Fanout];
        for (var i = 0; i < count; i++)
        {
            groups[i / Fanout] = i % Fanout == 0 ? boxOf(i) : Box.Union(groups[i / Fanout], boxOf(i));
        }

        return groups;
    }

    private static ulong ZOrder(Box box, Box bounds)
    {
        var side = Math.Max(Math.Max(bounds.MaxX - bounds.MinX, bounds.MaxY - bounds.MinY), Spot.SamePlace);
        var x = (((box.MinX + box.MaxX) / 2) - bounds.MinX) / side;
        var y = (((box.MinY + box.MaxY) / 2) - bounds.MinY) / side;
        return Spread((uint)(x * uint.MaxValue)) | (Spread((uint)(y * uint.MaxValue)) << 1);
    }

    /// <summary>Moves bit <c>i</c> to bit <c>2i</c>.</summary>
    private static ulong Spread(ulong bits)
    {
        bits = (bits | (bits << 16)) & 0x0000FFFF0000FFFF;
        bits = (bits | (bits << 8)) & 0x00FF00FF00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x3333333333333333;
        return (bits | (bits << 1)) & 0x5555555555555555;
    }

    internal readonly record struct Box(double MinX, double MinY, double MaxX, double MaxY)
    {
        public static Box Union(Box a, Box b) =>
            new(Math.Min(a.MinX, b.MinX), Math.Min(a.MinY, b.MinY), Math.Max(a.MaxX, b.MaxX), Math.Max(a.MaxY, b.MaxY));

        public double DistanceTo(double x, double y) =>
            new Position(x, y).PlanDistanceTo(new(Math.Clamp(x, MinX, MaxX), Math.Clamp(y, MinY, MaxY)));
    }
}
