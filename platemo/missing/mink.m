function [least, at] = mink(x, k, dimension = [find(size(x) ~= 1, 1), 1](1))
% The k least along a dimension, in order.
    [least, at] = sort(x, dimension);
    kept = repmat({':'}, 1, ndims(x));
    kept{dimension} = 1:min(k, size(x, dimension));
    least = least(kept{:});
    at = at(kept{:});
end
