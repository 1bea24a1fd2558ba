using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>The cells on which a round robot can stand, and to which it can get. Lengths are in cells.</summary>
internal sealed class Floor
{
    private readonly int[] steps;
    private readonly int[] partOf;
    private readonly List<(int Cells, int Widest)> parts = [default];
    private int chosen;

    /// <param name="grid">The walls.</param>
    /// <param name="radius">The robot's radius.</param>
    /// <param name="metre">The length of a metre.</param>
    public Floor(ClearanceGrid grid, double radius, double metre)
    {
        Grid = grid;
        Radius = radius;
        Metre = metre;
        var width = grid.Width;
        steps = [1, -1, width, -width, width + 1, width - 1, 1 - width, -1 - width];
        partOf = new int[grid.Count];
        for (var cell = 0; cell < grid.Count; cell++)
        {
            if (partOf[cell] == 0 && HasRoom(cell))
            {
                parts.Add(Flood(cell, parts.Count));
            }
        }

        chosen = parts.Index().MaxBy(part => part.Item.Cells).Index;
    }

    public ClearanceGrid Grid { get; }

    public double Radius { get; }

    public double Metre { get; }

    /// <summary>The clearance that a lane keeps wherever there is room for it.</summary>
    public double Comfortable => Radius + Math.Max(0.25 * Metre, 1.5);

    /// <summary>The number of cells that the robot can get to.</summary>
    public int Size => parts[chosen].Cells;

    /// <summary>The parts that it could stand on but cannot get to, each with its roomiest cell.</summary>
    public IEnumerable<(int Cells, int Widest)> Unreached => parts.Where((_, i) => i != 0 && i != chosen);

    public bool Contains(int cell) => partOf[cell] == chosen && chosen != 0;

    /// <summary>Takes the part that holds a cell as the floor, in place of the largest.</summary>
    public void StartFrom(int cell) => chosen = partOf[cell];

    /// <summary>A cell beside a point from which the robot can drive straight to it; null for none.</summary>
    public int? CellBeside(Complex point) => Grid.CellAt(point) is var own && Grid[own] > 0
        ? steps.Prepend(0).Select(step => (int?)own + step).FirstOrDefault(
            cell => partOf[cell!.Value] != 0 && Grid.IsClear(point, Grid.Middle(cell.Value), Radius))
        : null;

    /// <summary>
    /// Dijkstra's search over the floor, from some cells at no cost. It lowers the costs that it is given, and calls
    /// back with each cell that it lowers and the cell before it.
    /// </summary>
    public void Spread(IEnumerable<int> from, float[] costs, Func<int, float>? weight, Action<int, int>? reached)
    {
        var queue = new PriorityQueue<int, float>();
        foreach (var cell in from)
        {
            queue.Enqueue(cell, costs[cell] = 0);
        }

        while (queue.TryDequeue(out var cell, out var cost))
        {
            if (cost > costs[cell])
            {
                continue;
            }

            var perCell = weight?.Invoke(cell) ?? 1;
            for (var i = 0; i < steps.Length; i++)
            {
                var (next, total) = (cell + steps[i], cost + (i < 4 ? perCell : perCell * 1.4142135f));
                if (total < costs[next] && Contains(next))
                {
                    reached?.Invoke(next, cell);
                    queue.Enqueue(next, costs[next] = total);
                }
            }
        }
    }

    /// <summary>What to add to a cell's index to get those of its eight neighbours.</summary>
    public ReadOnlySpan<int> Steps => steps;

    /// <summary>Costs for a search that has reached nothing yet.</summary>
    public float[] Unvisited()
    {
        var costs = new float[Grid.Count];
        Array.Fill(costs, float.PositiveInfinity);
        return costs;
    }

    // With this margin, the step to any neighbour that has room too keeps the radius all the way.
    private bool HasRoom(int cell) => Grid[cell] * Grid[cell] >= (Radius * Radius) + 0.5;

    private (int Cells, int Widest) Flood(int first, int part)
    {
        var (cells, widest) = (0, first);
        var open = new Stack<int>([first]);
        partOf[first] = part;
        for (; open.TryPop(out var cell); cells++)
        {
            widest = Grid[cell] > Grid[widest] ? cell : widest;
            foreach (var step in steps)
            {
                if (partOf[cell + step] == 0 && HasRoom(cell + step))
                {
                    partOf[cell + step] = part;
                    open.Push(cell + step);
                }
            }
        }

        return (cells, widest);
    }
}
