using Microsoft.AspNetCore.Components.Endpoints.Infrastructure;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.AspNetCore.Script;
using ViewportHub.Components.Link;

namespace ViewportHub;

/// <summary>The tags of the page script and of its part for Blazor. It belongs in the <c>head</c> of <c>App.razor</c>.</summary>
public sealed class ViewportScript : ComponentBase
{
    /// <summary>The nonce of the response's Content Security Policy.</summary>
    [Parameter]
    public string? Nonce { get; set; }

    /// <summary>Further attributes of the page script, such as <c>data-cookie</c>.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? Attributes { get; set; }

    [CascadingParameter]
    private HttpContext? Http { get; set; }

    /// <inheritdoc />
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var http = Http ?? throw new InvalidOperationException("ViewportScript belongs in App.razor, outside any interactive component.");
        var viewports = RequestViewports.Of(http);
        var site = viewports.SiteOf(http);

        builder.OpenElement(0, "script");
        builder.AddAttribute(1, "src", ScriptAddress.Of(http, ScriptAddress.Script));
        builder.AddAttribute(2, "async", true);
        builder.AddAttribute(3, "data-site", site);
        builder.AddAttribute(4, "nonce", Nonce);
        builder.AddMultipleAttributes(5, Attributes);
        builder.CloseElement();

        builder.OpenElement(6, "script");
        builder.AddAttribute(7, "type", "module");
        builder.AddAttribute(8, "src", ScriptAddress.Of(http, PageLink.Module));
        builder.AddAttribute(9, "nonce", Nonce);
        if (UsesWebAssembly(http))
        {
            // Not in Blazor's persisted state, which a page has only if it has prerendered an interactive component.
            builder.AddAttribute(10, "id", PageLink.TagId);
            builder.AddAttribute(11, PageLink.BoundariesAttribute, BoundaryText.Of(viewports.Read(null, site).Set));
        }

        builder.CloseElement();
    }

    private static bool UsesWebAssembly(HttpContext http) =>
        http.RequestServices.GetServices<RenderModeEndpointProvider>().Any(mode => mode.Supports(RenderMode.InteractiveWebAssembly));
}
