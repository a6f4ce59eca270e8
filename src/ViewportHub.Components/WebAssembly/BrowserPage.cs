using System.Diagnostics.CodeAnalysis;
using ViewportHub.Components.Link;

namespace ViewportHub.Components.WebAssembly;

/// <summary>What WebAssembly can read of its page at once, with no wait for a module.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only texts, numbers, flags and Blazor's own references cross.")]
internal sealed class BrowserPage(IJSInProcessRuntime js)
{
    private const string NoTag = "Components in WebAssembly need <ViewportScript /> in the head of the server's App.razor.";

    public Snapshot Size => new() { Width = js.GetValue<double>("innerWidth"), Height = js.GetValue<double>("innerHeight") };

    /// <summary>Null until the script has evaluated the site's boundaries.</summary>
    public HashSet<string>? Holds => js.Invoke<string?>("document.documentElement.getAttribute", "data-viewport")?.Split(' ').ToHashSet();

    public string ModuleAddress => ReadTag("src");

    public Boundary[] Boundaries => BoundaryText.Read(ReadTag(PageLink.BoundariesAttribute));

    public bool Matches(string query)
    {
        using var list = js.Invoke<IJSInProcessObjectReference>("matchMedia", query);
        return list.GetValue<bool>("matches");
    }

    private string ReadTag(string attribute)
    {
        try
        {
            return js.Invoke<string>($"document.scripts.{PageLink.TagId}.getAttribute", attribute);
        }
        catch (JSException error)
        {
            throw new InvalidOperationException(NoTag, error);
        }
    }
}
