using System.Collections.Concurrent;
using System.Net;
using ViewportHub.AspNetCore.Hosting;

namespace ViewportHub;

/// <summary>The settings of the configuration section <c>ViewportHub</c>. Only sites, origins and token secrets can be reloaded.</summary>
public sealed class ViewportHubOptions
{
    internal const string Section = "ViewportHub";

    private readonly ConcurrentDictionary<Type, object> _features = [];

    /// <summary>The bearer token of the admin API. None by default.</summary>
    public string? AdminKey { get; set; }

    /// <summary>A second bearer token, which can listen and read but can neither write nor send to pages. None by default.</summary>
    public string? ReadOnlyKey { get; set; }

    /// <summary>Where a store keeps its files, relative to the content root. <c>data</c> by default.</summary>
    public string DataDirectory { get; set; } = "data";

    /// <summary>
    /// Where pages may be served from, such as <c>https://*.example.com</c>, for sites that have no list of their own.
    /// Loopback while this is empty, as it is by default. The hub's own origin is always allowed.
    /// </summary>
    public IList<string> AllowedOrigins { get; } = [];

    /// <summary>
    /// The secrets that pages' tokens may be signed with, of at least 32 bytes each, for sites that have none of their own. The setting is
    /// <c>TokenSecret</c>. None by default.
    /// </summary>
    public IReadOnlyList<string> TokenSecrets { get; set; } = [];

    /// <summary>The bounds on what pages, callers and handlers can use up.</summary>
    public ViewportHubLimits Limits { get; } = new();

    /// <summary>What analytics keeps, where it has been added.</summary>
    public ViewportHubAnalyticsOptions Analytics { get; } = new();

    /// <summary>How a request's viewport is found before its page has connected.</summary>
    public FirstRenderOptions FirstRender { get; } = new();

    /// <summary>The configuration that these were read from.</summary>
    internal SettingsText Configured { get; set; } = null!;

    internal IPNetwork[] TrustedProxies { get; set; } = [];

    /// <summary>A connection string; empty if the store was added without one, and null if it was not added.</summary>
    internal string? Postgres { get; set; }

    /// <summary>As <see cref="Postgres"/>.</summary>
    internal string? Redis { get; set; }

    /// <summary>
    /// A feature's own settings, by their type. They are not properties, since features depend on this class and it must not depend on
    /// them.
    /// </summary>
    internal T Of<T>() where T : new() => (T)_features.GetOrAdd(typeof(T), _ => new T());
}
