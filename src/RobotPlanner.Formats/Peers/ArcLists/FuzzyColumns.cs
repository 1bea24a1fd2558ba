using System.Text.RegularExpressions;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Formats.Peers.ArcLists;

/// <summary>
/// The columns that hold one fuzzy number, in one cell or a cell for each figure: 1, 3 or 4 for a shape, 8 for a lower
/// and an upper one, or 10 with a height after each.
/// </summary>
internal sealed partial class FuzzyColumns(Column[] columns, LogNumbers numbers)
{
    public Column[] Columns => columns;

    /// <summary>The heights that the rows state; null while none has.</summary>
    public MembershipHeights? Heights { get; private set; }

    /// <summary>A row's number; null where its cells are blank.</summary>
    public FuzzyEnergy? Read(CsvRow row, bool isSigned)
    {
        var cells = Array.ConvertAll(columns, column => row[column].Trim());
        if (Array.TrueForAll(cells, LogNumbers.IsBlank))
        {
            return null;
        }

        // Within one cell a single comma is a decimal comma, and several set off figures.
        if (cells is [var only] && (only.AsSpan().Count(',') > 1 || only.AsSpan().ContainsAny(" ;[(<")))
        {
            cells = [.. Gaps().Split(only).Where(figure => figure.Length > 0)];
        }

        var figures = Array.ConvertAll(cells, cell => numbers.Parse(cell, row.At) is { } value
            && Math.Abs(value) <= Arc.MaxEnergy
                ? value
                : throw Fail($"expected a number within 1e15 of 0, found {Fault.Quote(cell)}"));
        if (figures.Length == 10)
        {
            Heights = !MembershipHeights.TryCreate(figures[4], figures[9], out var heights, out var fault)
                ? throw Fail(fault)
                : heights == (Heights ?? heights) ? heights : throw Fail("expected the same two heights in every row");
            figures = [.. figures[..4], .. figures[5..9]];
        }

        return figures.Length != 8 ? FuzzyEnergy.FromShape(Shape(figures))
            : FuzzyEnergy.TryCreate(Shape(figures[..4]), Shape(figures[4..]), out var energy, out var error) ? energy
            : throw Fail(error);

        Trapezoid Shape(double[] points) =>
            Trapezoid.TryCreate(points, isSigned, out var shape, out var cause) ? shape : throw Fail(cause);

        ImportException Fail(string cause) =>
            new(row.At, $"under {Phrases.List(Array.ConvertAll(columns, column => column.Title))}: {cause}");
    }

    [GeneratedRegex(@"[\s,;()\[\]<>]+")]
    private static partial Regex Gaps();
}
