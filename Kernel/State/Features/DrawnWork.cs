namespace PureQueue;

/// <summary>The work of a visit, at a node that draws it on entering.</summary>
internal readonly record struct DrawnWork(double Work) : IAttachment;

/// <summary>Someone in a line, which sorts by its part, then by work, and then by place.</summary>
internal readonly record struct Sized(int Part, double Work, long Place) : IComparable<Sized>
{
    public static Sized Of(Visit visit) => new(visit.Rank, visit.KnownWork ?? double.PositiveInfinity, visit.Place);

    public int CompareTo(Sized other) => (Part, Work, Place).CompareTo((other.Part, other.Work, other.Place));
}

/// <summary>An index of a node's line, where the shortest is served first.</summary>
internal readonly record struct LineBySize(Tree<Sized>? Customers) : IAttachment;

internal static class SizesOfVisitsAndNodes
{
    extension(Visit visit)
    {
        public double? DrawnWork =>
            visit.Attachments.Has<DrawnWork>() ? visit.Attachments.Or(default(DrawnWork)).Work : null;

        /// <summary>The work of the next stint, if that has been drawn.</summary>
        public double? KnownWork => visit.WasInterrupted ? visit.Interruptions.NextWork : visit.DrawnWork;
    }

    extension(in NodeState node)
    {
        public Tree<Sized>? LineBySize => node.Attachments.Or(new LineBySize(null)).Customers;

        /// <summary>The place of whoever has the least work in one part of the line.</summary>
        public long PlaceOfShortest(int part) =>
            node.LineBySize.At(node.LineBySize.CountBelow(new(part, double.NegativeInfinity, 0))).Place;
    }
}
