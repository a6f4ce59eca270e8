using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.AspNetCore.Razor;
using ViewportHub.AspNetCore.Script;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub;

/// <summary>The page script's tag, and that of the live regions' code on a page that has one. Other attributes pass through.</summary>
/// <example><c>&lt;viewport-script nonce="@nonce" data-cookie /&gt;</c></example>
[HtmlTargetElement("viewport-script", TagStructure = TagStructure.NormalOrSelfClosing)]
public sealed class ViewportScriptTagHelper : TagHelper
{
    /// <summary>The nonce of the response's Content Security Policy.</summary>
    public string? Nonce { get; set; }

    /// <summary>Set by MVC.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc />
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var http = ViewContext.HttpContext;
        output.TagName = "script";
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Attributes.SetAttribute("src", ScriptAddress.Of(http, ScriptAddress.Script));
        output.Attributes.SetAttribute(new("async"));
        if (RequestViewports.Of(http).SiteOf(http) is var site and not Site.DefaultId)
            output.Attributes.SetAttribute("data-site", site);
        if (!string.IsNullOrEmpty(Nonce))
            output.Attributes.SetAttribute("nonce", Nonce);

        // Razor writes a null value as data-cookie="", which the script would take for consent.
        if (output.Attributes["data-cookie"] is { ValueStyle: not HtmlAttributeValueStyle.Minimized } cookie && cookie.Text() == "")
            output.Attributes.Remove(cookie);

        RenderedPage.Of(http).NoteScript(Nonce, output.PostElement);
    }
}
