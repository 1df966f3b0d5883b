function counts = histcounts(x, edges)
% How many values lie between each two edges. The last bin holds its upper edge too.
    if isscalar(edges)
        error('histcounts: a number of bins needs MATLAB');
    end
    counts = reshape(histc(x(:), edges), 1, []);
    counts = [counts(1:end - 2), counts(end - 1) + counts(end)];
end
