using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.AspNetCore.Razor;
using ViewportHub.Core.FirstRender;

namespace ViewportHub;

/// <summary>
/// Renders its content, and no element of its own, if all its conditions are true. Otherwise the content is not executed.
/// </summary>
/// <example><c>&lt;viewport at-least="md" below="xl"&gt;…&lt;/viewport&gt;</c></example>
[HtmlTargetElement("viewport")]
public sealed class ViewportTagHelper : TagHelper
{
    /// <summary>A boundary that must hold. For a member of a group: the group is at it.</summary>
    public string? When { get; set; }

    /// <summary>A boundary that must not hold.</summary>
    public string? Unless { get; set; }

    /// <summary>A member that its group must be at or above.</summary>
    public string? AtLeast { get; set; }

    /// <summary>A member that its group must be above.</summary>
    public string? Above { get; set; }

    /// <summary>A member that its group must be below.</summary>
    public string? Below { get; set; }

    /// <summary>Set by MVC.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc />
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var question = new ViewportQuestion(When, Unless, AtLeast, Above, Below);
        if (question.IsEmpty || output.Attributes.Count > 0)
            throw new InvalidOperationException("<viewport> takes one or more of when, unless, at-least, above and below, and no more.");

        var http = ViewContext.HttpContext;
        var viewport = http.GetViewport();
        RequestViewports.Of(http).WarnOfUnknown(viewport, question);
        RenderedPage.Of(http).Region?.Follow(question);

        output.TagName = null;
        if (!question.IsTrueOf(viewport))
            output.SuppressOutput();
    }
}
