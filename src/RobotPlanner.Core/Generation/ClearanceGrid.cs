using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>
/// A grid that knows how far the middle of each cell is from the nearest blocked one. Lengths are in cells, points are
/// complex numbers, and a cell is known by its index, row by row. The outermost cells must be blocked.
/// </summary>
internal sealed class ClearanceGrid
{
    // The most that a point lies from the middle of its cell.
    private const double HalfDiagonal = 0.7072;

    private readonly float[] clearances;

    public ClearanceGrid(bool[] blocked, int width)
    {
        Width = width;
        clearances = new float[blocked.Length];
        for (var cell = width; cell < blocked.Length; cell++)
        {
            clearances[cell] = blocked[cell] ? 0 : clearances[cell - width] + 1;
        }

        for (var cell = blocked.Length - width - 1; cell >= 0; cell--)
        {
            clearances[cell] = Math.Min(clearances[cell], clearances[cell + width] + 1);
        }

        var (sides, envelope, starts) = (new double[width], new int[width], new double[width]);
        for (var row = 0; row < blocked.Length; row += width)
        {
            TransformRow(clearances.AsSpan(row, width), sides, envelope, starts);
        }
    }

    public int Width { get; }

    public int Count => clearances.Length;

    public int Height => Count / Width;

    /// <summary>A cell's clearance: 0 if it is blocked.</summary>
    public float this[int cell] => clearances[cell];

    public Complex Middle(int cell) => new((cell % Width) + 0.5, (cell / Width) + 0.5);

    /// <summary>The cell that holds a point; a blocked one for a point off the grid.</summary>
    public int CellAt(Complex point) =>
        point.Real >= 0 && point.Real < Width && point.Imaginary >= 0 && point.Imaginary < Height
            ? ((int)point.Imaginary * Width) + (int)point.Real
            : 0;

    /// <summary>
    /// Whether all of a segment keeps a distance, which is above 0, from every blocked cell. It is exact.
    /// </summary>
    public bool IsClear(Complex from, Complex to, double distance)
    {
        var length = (to - from).Magnitude;
        Complex At(double along) => length == 0 ? from : from + ((to - from) * (Math.Min(along, length) / length));

        for (var along = 0.0; along <= length;)
        {
            var room = clearances[CellAt(At(along))] - distance;
            if (room >= 1 + HalfDiagonal)
            {
                along += room - HalfDiagonal;
            }
            else if (room < -HalfDiagonal || !IsPieceClear(At(along), At(along += 2), distance))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Felzenszwalb and Huttenlocher's distance transform: turns each cell's count of cells to a blocked one in its
    /// column into its distance from any. The parabolas stand on the cells' sides, since a cell is a square.
    /// </summary>
    private static void TransformRow(Span<float> row, double[] sides, int[] envelope, double[] starts)
    {
        var count = 0;
        for (var side = 1; side < row.Length; side++)
        {
            sides[side] = Math.Pow(Math.Max(0, Math.Min(row[side - 1], row[side]) - 0.5), 2);
            var start = double.NegativeInfinity;
            for (; count > 0; count--)
            {
                var last = envelope[count - 1];
                start = ((sides[side] - sides[last]) / (side - last) + side + last) / 2;
                if (start > starts[count - 1])
                {
                    break;
                }
            }

            envelope[count] = side;
            starts[count++] = start;
        }

        for (int column = 0, i = 0; column < row.Length; column++)
        {
            while (i + 1 < count && starts[i + 1] < column + 0.5)
            {
                i++;
            }

            var across = column + 0.5 - envelope[i];
            row[column] = (float)Math.Min(
                Math.Max(0, row[column] - 0.5), Math.Sqrt((across * across) + sides[envelope[i]]));
        }
    }

    private bool IsPieceClear(Complex from, Complex to, double distance)
    {
        static (int First, int Last) Span(double one, double other, double margin, int count) => (
            (int)Math.Max(0, Math.Min(one, other) - margin), (int)Math.Min(count - 1, Math.Max(one, other) + margin));

        var (columns, rows) =
            (Span(from.Real, to.Real, distance, Width), Span(from.Imaginary, to.Imaginary, distance, Height));
        for (var row = rows.First; row <= rows.Last; row++)
        {
            for (var column = columns.First; column <= columns.Last; column++)
            {
                if (clearances[(row * Width) + column] == 0
                    && Segments.DistanceToSquare(from, to, new Complex(column + 0.5, row + 0.5)) < distance)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
