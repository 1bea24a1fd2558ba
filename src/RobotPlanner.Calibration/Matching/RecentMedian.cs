namespace RobotPlanner.Calibration.Matching;

/// <summary>The median of the last few values of a series; zero before the first.</summary>
internal sealed class RecentMedian
{
    private const int Window = 31;

    private readonly Queue<double> inOrder = new();
    private readonly List<double> sorted = [];

    public double Value => sorted.Count == 0 ? 0 : sorted[(sorted.Count - 1) / 2];

    public int Count => sorted.Count;

    public void Add(double value)
    {
        if (inOrder.Count == Window)
        {
            sorted.RemoveAt(sorted.BinarySearch(inOrder.Dequeue()));
        }

        inOrder.Enqueue(value);
        var place = sorted.BinarySearch(value);
        sorted.Insert(place < 0 ? ~place : place, value);
    }
}
