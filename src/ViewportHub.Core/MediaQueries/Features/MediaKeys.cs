using System.Globalization;

namespace ViewportHub.Core.MediaQueries.Features;

/// <summary>
/// Names of what queries read from a snapshot. The first three are its own fields; the rest are keys of <see cref="Snapshot.Media"/>.
/// </summary>
internal static class MediaKeys
{
    public const string Width = "width";
    public const string Height = "height";
    public const string FontSize = "fontSize";

    public const string DeviceWidth = "device-width";
    public const string DeviceHeight = "device-height";
    public const string Resolution = "resolution";
    public const string OverflowBlock = "overflow-block";

    /// <summary>1 if some pointer is coarse. A page reports one value for each key, and <c>any-pointer</c> can have two.</summary>
    public const string AnyPointerCoarse = "any-pointer-coarse";

    /// <summary>Pages report three decimals, too few for a single <c>ex</c> that a query multiplies by a hundred.</summary>
    public const string HundredEx = "100ex";
    public const string HundredCh = "100ch";

    /// <summary>Null if the browser lacks the feature, or if the snapshot has text for it.</summary>
    public static double? MediaNumber(this Snapshot snapshot, string key, double? absent) =>
        !snapshot.Media.TryGetValue(key, out var value) ? absent
        : value is IConvertible number and not string ? number.ToDouble(CultureInfo.InvariantCulture)
        : null;

    /// <summary>Null if the browser lacks the feature, or if the snapshot has a number for it.</summary>
    public static string? MediaKeyword(this Snapshot snapshot, string key, string absent) =>
        snapshot.Media.TryGetValue(key, out var value) ? value as string : absent;
}
