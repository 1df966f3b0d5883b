function x = unifrnd(lower, upper, varargin)
% Uniform numbers. That of the package `statistics` gives NaN where the bounds are equal.
    if isempty(varargin)
        varargin = {size(lower + upper)};
    end
    x = lower + (upper - lower) .* rand(varargin{:});
end
