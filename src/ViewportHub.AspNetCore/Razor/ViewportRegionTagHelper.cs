using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.AspNetCore.Razor;

namespace ViewportHub;

/// <summary>
/// Makes an element a live region: its content is rendered again and swapped in when the answer to a <c>&lt;viewport&gt;</c> inside
/// it changes. The attribute's value may name further boundaries and groups, for content that asks in C#.
/// </summary>
/// <example><c>&lt;section id="orders" viewport-region&gt;…&lt;/section&gt;</c></example>
[HtmlTargetElement(Attributes = Attribute)]
public sealed class ViewportRegionTagHelper : TagHelper
{
    private const string Attribute = "viewport-region";
    private const string Source = "data-viewport-src";

    /// <summary>Set by MVC.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc />
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (!output.Attributes.ContainsName("id"))
            throw new InvalidOperationException($"<{output.TagName} {Attribute}> needs an id, by which the page finds its new content.");

        var http = ViewContext.HttpContext;
        var viewport = http.GetViewport();
        var region = new LiveRegion(viewport);
        foreach (var name in output.Attributes[Attribute].Text().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!region.TryFollow(name))
                RequestViewports.Of(http).WarnOfUnknown(viewport.Site, name);
        }

        // The region is kept on the request, since the tag helper's context does not reach partial views and view components.
        var page = RenderedPage.Of(http);
        var outer = page.Region;
        page.Region = region;
        try
        {
            await output.GetChildContentAsync();
        }
        finally
        {
            page.Region = outer;
        }

        output.Attributes.RemoveAll(Attribute);
        output.Attributes.SetAttribute($"data-{Attribute}", CanRenderAgain(output) ? region.ToJson() : "{}");
        if (output.Attributes[Source]?.Text() is ['~', '/', .. var path])
            output.Attributes.SetAttribute(Source, $"{http.Request.PathBase}/{path}");
        if (http.Response.StatusCode >= StatusCodes.Status400BadRequest)
            output.Attributes.SetAttribute("data-viewport-status", http.Response.StatusCode);
        page.NoteRegion(output.PostElement);
    }

    // The page refreshes a region by GET, which would lose the posted values and their validation errors.
    private bool CanRenderAgain(TagHelperOutput output)
    {
        var request = ViewContext.HttpContext.Request;
        if (HttpMethods.IsGet(request.Method))
            return true;
        var isWholePage = request.Headers["Sec-Fetch-Mode"] is [] or ["navigate"];
        return ViewContext.ModelState.ErrorCount == 0 && (!isWholePage || output.Attributes.ContainsName(Source));
    }
}
