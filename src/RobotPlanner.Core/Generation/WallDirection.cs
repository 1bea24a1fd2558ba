using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>Finds the direction along which, and square to which, most walls run.</summary>
internal static class WallDirection
{
    private const int StepsPerDegree = 4;
    private const int MaxSamples = 10_000;

    /// <summary>The direction, of length 1, in which the cells along the walls line up best.</summary>
    public static Complex Of(Floor floor)
    {
        var grid = floor.Grid;
        var edge = Enumerable.Range(0, grid.Count)
            .Where(cell => floor.Contains(cell) && grid[cell] < floor.Radius + 1.5).ToList();
        Complex[] points = [.. edge.Where((_, i) => i % (1 + (edge.Count / MaxSamples)) == 0).Select(grid.Middle)];
        var reach = grid.Width + grid.Height;
        var (along, across) = (new float[(2 * reach) + 2], new float[(2 * reach) + 2]);
        return Enumerable.Range(0, 90 * StepsPerDegree)
            .Select(step => Complex.FromPolarCoordinates(1, double.DegreesToRadians((double)step / StepsPerDegree)))
            .MaxBy(Sharpness);

        float Sharpness(Complex direction)
        {
            Array.Clear(along);
            Array.Clear(across);
            foreach (var point in points)
            {
                var turned = point * Complex.Conjugate(direction);
                Tally(along, turned.Real + reach);
                Tally(across, turned.Imaginary + reach);
            }

            return along.Sum(count => count * count) + across.Sum(count => count * count);
        }

        // A point is shared between two bins, so that no direction gains from how the cells happen to fall into them.
        static void Tally(float[] bins, double at)
        {
            bins[(int)at] += (float)(1 - (at % 1));
            bins[(int)at + 1] += (float)(at % 1);
        }
    }
}
