using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>A straight lane. Its ends are distances along its direction, and its offset is one across it.</summary>
internal readonly record struct StraightLane(Complex Direction, double Offset, double Start, double End, int Votes)
{
    public Complex At(double along) => new Complex(along, Offset) * Direction;
}

/// <summary>
/// Lays long straight lanes in one direction. Every cross-section of the floor votes for where it would have them: in
/// the middle of an aisle, and evenly spaced over anything wider. The lines with the most votes are taken, in turn.
/// </summary>
internal sealed class StraightLanes
{
    // What a vote for the middle of an aisle counts, beside one for a line across open floor.
    private const int AisleWeight = 3;

    // An aisle of so many metres gets one lane, whatever the spacing.
    private const double NarrowAisle = 2.2;

    // A vote also counts, for less and less, up to so many cells aside, since real walls are not straight.
    private const int Blur = 3;

    private readonly Floor floor;
    private readonly Complex direction;
    private readonly double spacing;
    private readonly Complex corner;
    private readonly int columns;
    private readonly int rows;

    // The floor is sampled anew, so that the lanes run along rows.
    private readonly bool[] isFloor;
    private readonly bool[] isOpen;
    private readonly byte[] votes;

    private StraightLanes(Floor floor, Complex direction, double spacing)
    {
        this.floor = floor;
        this.direction = direction;
        this.spacing = spacing;
        var (width, height) = (floor.Grid.Width, floor.Grid.Height);
        var turned = Array.ConvertAll<Complex, Complex>(
            [0, width, new(0, height), new(width, height)], point => point / direction);
        corner = new(Math.Floor(turned.Min(p => p.Real)) + 0.5, Math.Floor(turned.Min(p => p.Imaginary)) + 0.5);
        columns = (int)(turned.Max(p => p.Real) - corner.Real) + 2;
        rows = (int)(turned.Max(p => p.Imaginary) - corner.Imaginary) + 2;
        isFloor = new bool[columns * rows];
        isOpen = new bool[isFloor.Length];
        votes = new byte[isFloor.Length];
    }

    public static List<StraightLane> Lay(Floor floor, Complex direction, double spacing)
    {
        var lanes = new StraightLanes(floor, direction, spacing);
        lanes.Sample();
        lanes.Vote();
        return lanes.Elect();
    }

    private void Sample()
    {
        var aside = 2 * Blur * direction * Complex.ImaginaryOne;
        float ClearanceAt(Complex point) => floor.Grid[floor.Grid.CellAt(point)];
        for (var i = 0; i < isFloor.Length; i++)
        {
            var point = (corner + new Complex(i % columns, i / columns)) * direction;
            var cell = floor.Grid.CellAt(point);
            isFloor[i] = floor.Contains(cell);

            // A lane may pass a tight spot, if there is no more room a little to either side.
            isOpen[i] = isFloor[i] && floor.Grid[cell] >= Math.Min(
                floor.Comfortable, Math.Max(ClearanceAt(point + aside), ClearanceAt(point - aside)));
        }
    }

    private void Vote()
    {
        for (var column = 0; column < columns; column++)
        {
            for (int row = 0, first = 0; row < rows; row++)
            {
                if (!isFloor[(row * columns) + column])
                {
                    VoteAcross(column, first, row);
                    first = row + 1;
                }
            }
        }
    }

    private void VoteAcross(int column, int first, int end)
    {
        var wallToWall = end - first + (2 * floor.Radius);
        var lanes =
            end == first ? 0 : wallToWall <= NarrowAisle * floor.Metre ? 1 : (int)Math.Ceiling(wallToWall / spacing);
        for (var lane = 0; lane < lanes; lane++)
        {
            var middle = (int)(first - floor.Radius + (wallToWall * (lane + 0.5) / lanes));
            for (var row = Math.Max(first, middle - Blur); row < Math.Min(end, middle + Blur + 1); row++)
            {
                var (sample, aside) = ((row * columns) + column, Math.Abs(row - middle));
                votes[sample] = (byte)((Blur + 1 - aside) * (lanes == 1 ? AisleWeight : 1));
            }
        }
    }

    private List<StraightLane> Elect()
    {
        // The order is total, so that ties fall the same way on every run.
        var candidates = new PriorityQueue<(int Start, int End), (int Votes, int Start)>();
        for (var row = 0; row < rows; row++)
        {
            Nominate(row * columns, (row + 1) * columns);
        }

        var lanes = new List<StraightLane>();
        while (candidates.TryDequeue(out var run, out var rank))
        {
            if (isOpen.AsSpan(run.Start..run.End).Contains(false))
            {
                Nominate(run.Start, run.End);
                continue;
            }

            var (row, column) = Math.DivRem(run.Start, columns);
            var start = corner.Real + column;
            lanes.Add(new(direction, corner.Imaginary + row, start, start + run.End - run.Start - 1, -rank.Votes));
            for (var sample = run.Start; sample < run.End; sample++)
            {
                CloseAside(sample, columns);
                CloseAside(sample, -columns);
            }
        }

        return lanes;

        void Nominate(int start, int end)
        {
            for (int sample = start, first = start, total = 0; sample <= end; sample++)
            {
                if (sample < end && isOpen[sample])
                {
                    total += votes[sample];
                    continue;
                }

                if (sample - first >= spacing / 2 && total >= Blur * spacing / 4)
                {
                    candidates.Enqueue((first, sample), (-total, first));
                }

                (first, total) = (sample + 1, 0);
            }
        }
    }

    /// <summary>Keeps later lanes from running close beside this one, up to the next wall.</summary>
    private void CloseAside(int sample, int step)
    {
        for (var aside = 0;
            aside < 0.55 * spacing && sample >= 0 && sample < isFloor.Length && isFloor[sample];
            aside++)
        {
            isOpen[sample] = false;
            sample += step;
        }
    }
}
