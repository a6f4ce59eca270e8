using System.Collections.Frozen;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Core.MediaQueries.Values;

/// <param name="Dimension">What it measures.</param>
/// <param name="Convert">Turns an amount of it into pixels, or into dots per pixel.</param>
/// <param name="Reads">What that takes from the snapshot.</param>
internal sealed record CssUnit(Dimension Dimension, Func<double, Snapshot, double> Convert, params string[] Reads)
{
    private const double PixelsPerInch = 96;
    private const double PixelsPerCentimetre = PixelsPerInch / 2.54;

    public static CssUnit None { get; } = Fixed(Dimension.Number, 1);

    public static FrozenDictionary<string, CssUnit> ByName { get; } = All()
        .SelectMany(row => row.Names.Split(' '), (row, name) => KeyValuePair.Create(name, row.Unit))
        .ToFrozenDictionary();

    private static IEnumerable<(string Names, CssUnit Unit)> All() =>
    [
        ("px", Fixed(Dimension.Length, 1)),
        ("in", Fixed(Dimension.Length, PixelsPerInch)),
        ("pc", Fixed(Dimension.Length, PixelsPerInch / 6)),
        ("pt", Fixed(Dimension.Length, PixelsPerInch / 72)),
        ("cm", Fixed(Dimension.Length, PixelsPerCentimetre)),
        ("mm", Fixed(Dimension.Length, PixelsPerCentimetre / 10)),
        ("q", Fixed(Dimension.Length, PixelsPerCentimetre / 40)),
        ("dppx x", Fixed(Dimension.Resolution, 1)),
        ("dpi", Fixed(Dimension.Resolution, 1 / PixelsPerInch)),
        ("dpcm", Fixed(Dimension.Resolution, 1 / PixelsPerCentimetre)),
        ("em rem ic ric", new(Dimension.Length, (amount, page) => amount * page.FontSize, MediaKeys.FontSize)),
        ("ex rex", Glyph(MediaKeys.HundredEx)),
        ("ch rch", Glyph(MediaKeys.HundredCh)),
        ("vw vi svw svi lvw lvi dvw dvi", Percent(page => page.Width, MediaKeys.Width)),
        ("vh vb svh svb lvh lvb dvh dvb", Percent(page => page.Height, MediaKeys.Height)),
        ("vmin svmin lvmin dvmin", Percent(page => Math.Min(page.Width, page.Height), MediaKeys.Width, MediaKeys.Height)),
        ("vmax svmax lvmax dvmax", Percent(page => Math.Max(page.Width, page.Height), MediaKeys.Width, MediaKeys.Height)),
    ];

    private static CssUnit Fixed(Dimension dimension, double size) => new(dimension, (amount, _) => amount * size);

    private static CssUnit Percent(Func<Snapshot, double> whole, params string[] reads) =>
        new(Dimension.Length, (amount, page) => amount * whole(page) / 100, reads);

    // CSS says to take half an em where the font's own measure is not known.
    private static CssUnit Glyph(string key) =>
        Percent(page => page.MediaNumber(key, absent: null) ?? 50 * page.FontSize, key, MediaKeys.FontSize);
}
