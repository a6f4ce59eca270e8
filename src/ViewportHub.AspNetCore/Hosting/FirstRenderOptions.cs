using ViewportHub.Core.FirstRender;
using ViewportHub.Shared.Settings;

namespace ViewportHub;

/// <summary>How <c>GetViewport</c> asks, and what it assumes when it gets no answer. Sizes are CSS pixels.</summary>
public sealed class FirstRenderOptions
{
    internal FirstRenderOptions()
    {
    }

    /// <summary>
    /// Sends <c>Critical-CH</c>, so that Chromium repeats its first request to the site with hints before it shows anything.
    /// False by default, since that costs a round trip.
    /// </summary>
    public bool CriticalHints { get; set; }

    /// <summary>The width that is guessed for a phone. 390 by default.</summary>
    public int MobileWidth { get; set; } = 390;

    /// <summary>The height that is guessed for a phone. 844 by default.</summary>
    public int MobileHeight { get; set; } = 844;

    /// <summary>The width that is guessed for a computer or a tablet. 1366 by default.</summary>
    public int DesktopWidth { get; set; } = 1366;

    /// <summary>The height that is guessed for a computer or a tablet. 768 by default.</summary>
    public int DesktopHeight { get; set; } = 768;

    /// <summary>The width for a request that tells nothing. 1024 by default.</summary>
    public int DefaultWidth { get; set; } = 1024;

    /// <summary>The height for a request that tells nothing. 768 by default.</summary>
    public int DefaultHeight { get; set; } = 768;

    /// <summary>Names the site of a request, for its boundaries and its script tag. <c>default</c> unless set.</summary>
    public Func<HttpContext, string?>? SelectSite { get; set; }

    internal void Read(SettingsSection section)
    {
        CriticalHints = section[nameof(CriticalHints)].Flag() ?? CriticalHints;
        MobileWidth = Pixels(section[nameof(MobileWidth)], MobileWidth);
        MobileHeight = Pixels(section[nameof(MobileHeight)], MobileHeight);
        DesktopWidth = Pixels(section[nameof(DesktopWidth)], DesktopWidth);
        DesktopHeight = Pixels(section[nameof(DesktopHeight)], DesktopHeight);
        DefaultWidth = Pixels(section[nameof(DefaultWidth)], DefaultWidth);
        DefaultHeight = Pixels(section[nameof(DefaultHeight)], DefaultHeight);
        section.RefuseTheRest();
    }

    private static int Pixels(SettingsSection setting, int fromCode)
    {
        var pixels = setting.Integer() ?? fromCode;
        if (pixels is < 1 or > Measurement.MaxPixels)
            setting.Faults.Add("", $"must be from 1 to {Measurement.MaxPixels}.");
        return pixels;
    }
}
