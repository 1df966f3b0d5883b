function [D, I] = pdist2(X, Y, metric = 'euclidean', varargin)
% The distances between the rows of X and those of Y, as MATLAB defines them. The package
% `statistics` lacks some, and its Euclidean distance from a point to itself is not 0.
    X = full(double(X));
    Y = full(double(Y));
    order = 2;
    if ~isempty(varargin) && isnumeric(varargin{1})
        order = varargin{1};
        varargin(1) = [];
    end
    if columns(X) ~= columns(Y)
        error('pdist2: X and Y must have the same number of columns');
    end
    switch lower(metric)
        case 'euclidean'
            D = sqrt(over_columns(X, Y, @(D, gap) D + gap .* gap));
        case 'squaredeuclidean'
            D = over_columns(X, Y, @(D, gap) D + gap .* gap);
        case 'seuclidean'
            D = pdist2(X ./ std(X, 0, 1), Y ./ std(X, 0, 1));
        case 'cityblock'
            D = over_columns(X, Y, @(D, gap) D + abs(gap));
        case 'chebychev'
            D = over_columns(X, Y, @(D, gap) max(D, abs(gap)));
        case 'minkowski'
            D = over_columns(X, Y, @(D, gap) D + abs(gap) .^ order) .^ (1 / order);
        case 'hamming'
            D = over_columns(X, Y, @(D, gap) D + (gap ~= 0)) / columns(X);
        case 'jaccard'
            either = columns(X) - double(X == 0) * double(Y == 0).';
            D = over_columns(X, Y, @(D, gap) D + (gap ~= 0)) ./ either;
        case 'cosine'
            D = 1 - (X ./ sqrt(sumsq(X, 2))) * (Y ./ sqrt(sumsq(Y, 2))).';
            D(D < 0) = 0;
        case 'correlation'
            D = pdist2(X - mean(X, 2), Y - mean(Y, 2), 'cosine');
        otherwise
            error('pdist2: the distance `%s` needs MATLAB', metric);
    end
    if ~isempty(varargin)
        [D, I] = sort(D, 1, ifelse(strcmpi(varargin{1}, 'smallest'), 'ascend', 'descend'));
        kept = 1:min(varargin{2}, rows(D));
        D = D(kept, :);
        I = I(kept, :);
    end
end

function D = over_columns(X, Y, add)
    D = zeros(rows(X), rows(Y));
    for k = 1:columns(X)
        D = add(D, X(:, k) - Y(:, k).');
    end
end
