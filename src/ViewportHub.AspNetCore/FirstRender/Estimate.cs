using ViewportHub.Core.FirstRender;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.AspNetCore.FirstRender;

/// <summary>The best snapshot that a request allows.</summary>
internal sealed record Estimate(ViewportSource Source, Snapshot Snapshot, IReadOnlySet<string>? Holds = null)
{
    /// <summary>Phones lay a page out this wide until they meet its viewport tag, and hardly any has a screen so wide.</summary>
    private const int DesktopLayoutWidth = 980;

    private static readonly Dictionary<string, object?> TouchScreen = new()
    {
        ["hover"] = "none",
        ["any-hover"] = "none",
        ["pointer"] = "coarse",
        ["any-pointer"] = "coarse",
    };

    public static Estimate Of(HttpRequest request, FirstRenderOptions options)
    {
        var device = Device.Of(request.Headers);
        var guess = Guess(device, options);
        if (Measurement.Parse(request.Headers[Measurement.HeaderName]) is { } page)
            return guess.With(page, ViewportSource.Page);

        var hints = ClientHints.Read(request.Headers);
        if (Measurement.Parse(request.Cookies[Measurement.CookieName]) is not { } cookie)
            return guess.With(hints);

        // Hints are newer than the cookie, so they win. The exception is a phone whose hint still has the width of a desktop layout.
        var isStale = device == DeviceKind.Phone && hints.Width >= DesktopLayoutWidth;
        return guess
            .With(cookie with { Holds = null }, ViewportSource.Cookie)
            .With(isStale ? hints with { Width = null, Height = null } : hints);
    }

    public static Estimate Guess(DeviceKind device, FirstRenderOptions options) => device switch
    {
        DeviceKind.Phone => new(ViewportSource.Guess, Loading(options.MobileWidth, options.MobileHeight) with { Media = TouchScreen }),
        DeviceKind.Desktop => new(ViewportSource.Guess, Loading(options.DesktopWidth, options.DesktopHeight)),
        _ => new(ViewportSource.Default, Loading(options.DefaultWidth, options.DefaultHeight)),
    };

    private static Snapshot Loading(int width, int height) => new() { Width = width, Height = height, Loaded = LoadState.Loading };

    private Estimate With(Measurement measurement, ViewportSource source)
    {
        var measured = measurement.Snapshot;
        var media = measured.Media.UnionBy(Snapshot.Media, feature => feature.Key).ToDictionary();
        return new(source, measured with { Loaded = Snapshot.Loaded, Media = media }, measurement.Holds);
    }

    private Estimate With(ClientHints hints)
    {
        var media = Snapshot.Media.ToDictionary();
        if (hints.PixelRatio is { } ratio)
            media[MediaKeys.Resolution] = ratio;
        if (hints.ColorScheme is { } scheme)
            media[Measurement.ColorSchemeFeature] = scheme;

        var width = UnlessRounded(hints.Width, Snapshot.Width);
        var height = UnlessRounded(hints.Height, Snapshot.Height);
        return new(
            width is null ? Source : ViewportSource.Hint,
            Snapshot with { Width = width ?? Snapshot.Width, Height = height ?? Snapshot.Height, Media = media });
    }

    // Hints are whole pixels. One that only rounds what was measured says nothing new, and would lose the fraction.
    private double? UnlessRounded(double? hinted, double known) =>
        Source == ViewportSource.Cookie && hinted is { } pixels && Math.Abs(pixels - known) < 1 ? null : hinted;
}
