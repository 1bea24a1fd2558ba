using System.Drawing;
using System.Numerics;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>Sets labels beside their points, clear of marks and of each other, and off lines where it can.</summary>
internal sealed class LabelPlacer(Rectangle area)
{
    private const int CellSize = 3;
    private const byte Crossed = 1;
    private const byte Taken = 2;

    // About two lines through a label. With more it is illegible, and hides them.
    private const int MaxCrossedCells = 20;

    private static readonly Vector2[] Sides =
        [new(1, 0), new(0.7f, -1), new(0, -1), new(0.7f, 1), new(0, 1), new(-1, 0), new(-0.7f, -1), new(-0.7f, 1)];

    private readonly byte[,] cells = new byte[(area.Height / CellSize) + 1, (area.Width / CellSize) + 1];

    /// <summary>Keeps labels off an area.</summary>
    public void Reserve(RectangleF box) => Mark(box, Taken);

    /// <summary>Keeps labels off a line, unless there is no other room.</summary>
    public void Avoid(Vector2 from, Vector2 to, float width)
    {
        var steps = (int)(Vector2.Distance(from, to) / CellSize) + 1;
        for (var i = 0; i <= steps; i++)
        {
            Mark(Symbols.Square(Vector2.Lerp(from, to, (float)i / steps), width / 2), Crossed);
        }
    }

    /// <summary>Draws a label around a mark of the given radius. It returns false where there is no room.</summary>
    /// <remarks>A bold label covers the lines that it cannot avoid. Any other is rather left out.</remarks>
    public bool TryDraw(ICanvas canvas, Vector2 at, float radius, string text, TextStyle style)
    {
        var half = new Vector2(style.Width(text), style.Size) / 2;
        var (least, best, bestSide) = (int.MaxValue, RectangleF.Empty, Vector2.Zero);
        foreach (var side in Sides)
        {
            var centre = at + (side * (radius + CellSize + 1)) + (new Vector2(Math.Sign(side.X), side.Y) * half);
            var box = new RectangleF((PointF)(centre - half), (SizeF)(2 * half));
            if (Cost(box) is var cost && cost < least)
            {
                (least, best, bestSide) = (cost, box, side);
            }
        }

        if (least == int.MaxValue || (least > MaxCrossedCells && !style.IsBold))
        {
            return false;
        }

        if (least > 0 && style.IsBold)
        {
            canvas.Box(Color.White, RectangleF.Inflate(best, 1, 1));
        }

        // Anchored at the end next to its point, a label stays there whatever its true width.
        var anchor = (1 - Math.Sign(bestSide.X)) / 2f;
        Reserve(best);
        var origin = new Vector2(best.X + (anchor * best.Width), best.Y + half.Y);
        canvas.Text(origin, text, style with { Anchor = anchor, HasHalo = true });
        return true;
    }

    private int Cost(RectangleF box)
    {
        if (!((RectangleF)area).Contains(box))
        {
            return int.MaxValue;
        }

        var cost = 0;
        foreach (var (row, column) in Cells(box))
        {
            if (cells[row, column] == Taken)
            {
                return int.MaxValue;
            }

            cost += cells[row, column];
        }

        return cost;
    }

    private void Mark(RectangleF box, byte use)
    {
        foreach (var (row, column) in Cells(box))
        {
            cells[row, column] = Math.Max(cells[row, column], use);
        }
    }

    private IEnumerable<(int Row, int Column)> Cells(RectangleF box)
    {
        int Row(float y) => Math.Clamp((int)(y - area.Y), 0, area.Height) / CellSize;
        int Column(float x) => Math.Clamp((int)(x - area.X), 0, area.Width) / CellSize;
        for (var row = Row(box.Top); row <= Row(box.Bottom); row++)
        {
            for (var column = Column(box.Left); column <= Column(box.Right); column++)
            {
                yield return (row, column);
            }
        }
    }
}
