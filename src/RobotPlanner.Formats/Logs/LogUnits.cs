using System.Text.RegularExpressions;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Logs;

/// <summary>
/// Keeps track of the unit that a log's energies are in. The nearest statement holds: a cell's own unit, then the
/// column of units, then the header, then a comment or a title.
/// </summary>
internal sealed partial class LogUnits(EnergyUnits units, FaultList faults)
{
    private readonly Dictionary<string, double?> factors = [];
    private (string Unit, TextPosition At)? comment;
    private bool isCommentUsed;
    private string? headerUnit;
    private bool hasWarnedOfColumn;

    /// <summary>The units that were converted.</summary>
    public IReadOnlyList<string> Converted =>
        [.. factors.Where(unit => unit.Value is not (null or 1)).Select(unit => unit.Key)];

    /// <summary>Starts a file's rows. A comment that the rows above have used belonged to another file.</summary>
    public void StartPart(string? unit, TextPosition at)
    {
        headerUnit = unit;
        comment = isCommentUsed ? null : comment;
        if (unit is not null)
        {
            Factor(unit, at);
        }
    }

    /// <summary>Takes an energy cell that holds nothing but a unit, as a second header row has.</summary>
    public bool TryReadUnitRow(string cell, TextPosition at)
    {
        var unit = cell.Trim('(', ')', '[', ']');
        if (unit.Length == 0 || !units.IsUnit(unit))
        {
            return false;
        }

        StartPart(unit, at);
        return true;
    }

    /// <summary>Looks for words such as "unit: kWh" or "energies in J".</summary>
    public void ReadComment(string text, TextPosition at)
    {
        text = text.TrimStart('%');
        foreach (var word in Word().Matches(text).Where(word => IsUnitInProse(word.Value)))
        {
            var before = text[Math.Max(0, word.Index - 60)..word.Index];
            if (Statement().IsMatch(before))
            {
                comment = (word.Value, at);
                isCommentUsed = false;
            }
            else if (before.TrimEnd() is not [.., >= '0' and <= '9'] && units.FactorFrom(word.Value) is not (null or 1))
            {
                faults.Warn(at, $"this line mentions {Fault.Quote(word.Value)}, which is not taken as the log's unit; "
                    + "if it is that, name it in the header");
            }
        }
    }

    /// <summary>Splits a cell such as <c>2.5 kWh</c> into its number and its unit, if it has one.</summary>
    public (string Number, string? Unit) Split(string cell)
    {
        var end = cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return end > 0 && end < cell.Length && cell[end..].Trim() is var unit && units.IsUnit(unit)
            ? (cell[..end], unit)
            : (cell, null);
    }

    /// <summary>What to multiply a row's energy by; null after an error.</summary>
    public double? FactorFor(string? cellUnit, string unitCell, TextPosition at)
    {
        var isUnit = unitCell.Length > 0 && (factors.ContainsKey(unitCell) || units.IsUnit(unitCell));
        if (unitCell.Length > 0 && !isUnit && !hasWarnedOfColumn)
        {
            hasWarnedOfColumn = true;
            faults.Warn(at, $"{Fault.Quote(unitCell)} is no known unit of energy, so such cells are ignored");
        }

        var stated = cellUnit ?? (isUnit ? unitCell : headerUnit);
        if (comment is { } said && !isCommentUsed && stated is not null
            && units.FactorFrom(said.Unit) != units.FactorFrom(stated))
        {
            faults.Warn(said.At, $"this line says {Fault.Quote(said.Unit)}, but {Fault.Quote(stated)} holds");
        }

        isCommentUsed = true;
        return (stated ?? comment?.Unit) is { } unit ? Factor(unit, at) : 1;
    }

    /// <summary>Questions a unit that is stated below the last row.</summary>
    public void Finish()
    {
        if (comment is { } said && !isCommentUsed && units.FactorFrom(said.Unit) != 1)
        {
            faults.Warn(said.At, $"{Fault.Quote(said.Unit)} holds only for rows below this line, and there are none");
        }
    }

    [GeneratedRegex(@"\p{L}+([- ](hours?|seconds?)\b)?|%", RegexOptions.IgnoreCase)]
    private static partial Regex Word();

    // These words stand before a unit that is meant for the energies, and not for a battery's size or a price.
    [GeneratedRegex(
        @"(\b(units?|energy|energies|consumption|values|figures|readings)\b[^0-9]{0,24}(\bin|\bare|\bis|[:=(\[])"
        + @"|\bunits?|\benergy|^\W*(all\s+)?(in)?)[\s,;""']*\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Statement();

    // In lower case, the shortest symbols are more likely something else.
    private bool IsUnitInProse(string word) =>
        word is not ("j" or "ah" or "ws") && !word.Equals("soc", StringComparison.OrdinalIgnoreCase)
        && units.IsUnit(word);

    private double? Factor(string unit, TextPosition at)
    {
        if (!factors.TryGetValue(unit, out var factor) && (factors[unit] = factor = units.FactorFrom(unit)) is null)
        {
            faults.Error(at, $"the log is in {Fault.Quote(unit)} and the roadmap in {Fault.Quote(units.Target)}; "
                + units.Remedy(unit));
        }

        return factor;
    }
}
