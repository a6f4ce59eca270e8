using System.Security.Claims;

namespace ViewportHub;

/// <summary>How a <see cref="FakePage"/> opens.</summary>
public sealed class FakePageOptions
{
    internal const double DefaultWidth = 1280;
    internal const double DefaultHeight = 720;

    /// <summary>Its first state. 1280 by 720, at the top of content that is five times as high, unless given.</summary>
    public Snapshot Snapshot { get; init; } = AtTheTop(DefaultWidth, DefaultHeight);

    /// <summary>The id of its site. <c>default</c> unless given.</summary>
    public string? Site { get; init; }

    /// <summary>Who opens it. An anonymous user unless given.</summary>
    public ClaimsPrincipal? User { get; init; }

    /// <summary>Its attributes, as an object such as <c>new { plan = "pro" }</c>. None unless given.</summary>
    public object? Attributes { get; init; }

    internal static Snapshot AtTheTop(double width, double height) => new() { Width = width, Height = height, ScrollHeight = 5 * height };
}
