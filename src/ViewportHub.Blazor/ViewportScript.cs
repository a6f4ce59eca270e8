using Microsoft.AspNetCore.Components.Rendering;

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

        builder.OpenElement(0, "script");
        builder.AddAttribute(1, "src", ScriptAddress.Of(http, ScriptAddress.Script));
        builder.AddAttribute(2, "async", true);
        builder.AddAttribute(3, "data-site", RequestViewports.Of(http).SiteOf(http));
        builder.AddAttribute(4, "nonce", Nonce);
        builder.AddMultipleAttributes(5, Attributes);
        builder.CloseElement();

        builder.OpenElement(6, "script");
        builder.AddAttribute(7, "type", "module");
        builder.AddAttribute(8, "src", ScriptAddress.Of(http, CircuitLink.Module));
        builder.AddAttribute(9, "nonce", Nonce);
        builder.CloseElement();
    }
}
