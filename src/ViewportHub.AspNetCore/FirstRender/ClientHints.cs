using Microsoft.Net.Http.Headers;
using ViewportHub.Core.FirstRender;

namespace ViewportHub.AspNetCore.FirstRender;

/// <summary>The hints of one request. One that is missing or garbage is null.</summary>
internal readonly record struct ClientHints(double? Width, double? Height, double? PixelRatio, string? ColorScheme)
{
    private const string WidthHeader = "Sec-CH-Viewport-Width";
    private const string HeightHeader = "Sec-CH-Viewport-Height";
    private const string PixelRatioHeader = "Sec-CH-DPR";
    private const string ColorSchemeHeader = "Sec-CH-Prefers-Color-Scheme";

    private static readonly string[] Asked = [WidthHeader, HeightHeader, PixelRatioHeader, ColorSchemeHeader];

    private static readonly string[] Consulted =
        [.. Asked, Device.MobileHeader, HeaderNames.UserAgent, HeaderNames.Cookie, Measurement.HeaderName];

    public static ClientHints Read(IHeaderDictionary request) => new(
        Size(request, WidthHeader),
        Size(request, HeightHeader),
        Measurement.Number(request[PixelRatioHeader], Measurement.MaxPixelRatio),
        Measurement.Keyword(Measurement.ColorSchemeFeature, request[ColorSchemeHeader].ToString().Trim('"')));

    /// <summary>Asks the browser for hints from now on, and tells caches what the response depends on.</summary>
    public static void Ask(IHeaderDictionary response, bool critical)
    {
        // A view may ask once for each row.
        if (response.Vary.ToString().Contains(Measurement.HeaderName, StringComparison.Ordinal))
            return;

        Include(response, "Accept-CH", Asked);
        Include(response, HeaderNames.Vary, Consulted);
        if (critical)
            Include(response, "Critical-CH", Asked);
    }

    // On a navigation, Chrome for Android scales the size of every device to a width of 980, and divides that by the zoom.
    private static double? Size(IHeaderDictionary request, string header) =>
        Device.IsAndroid(request) ? null : Measurement.Number(request[header], Measurement.MaxPixels);

    // The app may have values of its own there.
    private static void Include(IHeaderDictionary headers, string name, string[] values) =>
        headers[name] = string.Join(", ", headers.GetCommaSeparatedValues(name).Union(values, StringComparer.OrdinalIgnoreCase));
}
