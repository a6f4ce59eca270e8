using System.Globalization;

namespace ViewportHub;

/// <summary>
/// A threshold: a plain number, or a length in <c>em</c> or <c>rem</c>. Numbers and text such as <c>"48rem"</c> convert to it.
/// </summary>
public readonly record struct Length
{
    /// <summary>A number of pixels, <c>em</c> or <c>rem</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such unit.</exception>
    public Length(double value, LengthUnit unit) =>
        (Value, Unit) = (value, Enum.IsDefined(unit) ? unit : throw new ArgumentOutOfRangeException(nameof(unit)));

    /// <summary>The number.</summary>
    public double Value { get; }

    /// <summary>Its unit.</summary>
    public LengthUnit Unit { get; }

    /// <summary>Pixels, or percent for the metrics that are in percent.</summary>
    public static implicit operator Length(double value) => new(value, LengthUnit.Px);

    /// <summary>Reads text such as <c>"768px"</c> or <c>"48rem"</c>.</summary>
    /// <exception cref="FormatException">The text is not a length.</exception>
    public static implicit operator Length(string text) =>
        TryParse(text, out var length) ? length : throw new FormatException($"'{text}' is not a length such as \"768px\" or \"48rem\".");

    /// <summary>The length as CSS writes it, without the unit if that is pixels.</summary>
    public override string ToString() =>
        Value.ToString(CultureInfo.InvariantCulture) + Unit switch { LengthUnit.Em => "em", LengthUnit.Rem => "rem", _ => "" };

    internal double ToPixels(double fontSize) => Unit == LengthUnit.Px ? Value : Value * fontSize;

    internal static bool TryParse(string? text, out Length length)
    {
        var trimmed = text.AsSpan().Trim();
        var (unit, suffix) =
            trimmed.EndsWith("rem", StringComparison.OrdinalIgnoreCase) ? (LengthUnit.Rem, 3)
            : trimmed.EndsWith("em", StringComparison.OrdinalIgnoreCase) ? (LengthUnit.Em, 2)
            : (LengthUnit.Px, trimmed.EndsWith("px", StringComparison.OrdinalIgnoreCase) ? 2 : 0);
        var parsed = double.TryParse(trimmed[..^suffix], NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        length = new(value, unit);
        return parsed && double.IsFinite(value);
    }
}
