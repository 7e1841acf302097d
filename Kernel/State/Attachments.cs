namespace PureQueue;

/// <summary>
/// What one feature keeps about a visit or a node. Each is a small value of its own, in <c>State/Features</c>.
/// </summary>
internal interface IAttachment;

/// <summary>
/// A set of attachments, with at most one of each type. It is usually empty, so a model pays nothing for the features
/// that it does not use, and a new feature adds no field to a visit or a node.
/// </summary>
internal readonly struct Attachments
{
    private readonly Cell? first;

    private Attachments(Cell? first) => this.first = first;

    public bool IsEmpty => first is null;

    public bool Has<T>()
        where T : struct, IAttachment => Find<T>() is not null;

    /// <summary>The attachment of this type, or else the one given.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Or<T>(T absent)
        where T : struct, IAttachment => Find<T>() is { } cell ? cell.Attachment : absent;

    /// <summary>These with one more, in place of any of its type.</summary>
    public Attachments With<T>(T attachment)
        where T : struct, IAttachment => new(new Cell<T>(attachment, Has<T>() ? Without<T>(first!) : first));

    public Attachments Without<T>()
        where T : struct, IAttachment => Has<T>() ? new(Without<T>(first!)) : this;

    private static Cell? Without<T>(Cell cell)
        where T : struct, IAttachment => cell is Cell<T> ? cell.Next : cell.Before(Without<T>(cell.Next!));

    [MethodImpl(AggressiveInlining)]
    private Cell<T>? Find<T>()
        where T : struct, IAttachment
    {
        for (var cell = first; cell is not null; cell = cell.Next)
        {
            if (cell is Cell<T> found)
                return found;
        }

        return null;
    }

    private abstract class Cell(Cell? next)
    {
        public readonly Cell? Next = next;

        /// <summary>A copy of this cell, in front of others.</summary>
        public abstract Cell Before(Cell? others);
    }

    private sealed class Cell<T>(T attachment, Cell? next) : Cell(next)
        where T : struct, IAttachment
    {
        public readonly T Attachment = attachment;

        public override Cell Before(Cell? others) => new Cell<T>(Attachment, others);
    }
}
