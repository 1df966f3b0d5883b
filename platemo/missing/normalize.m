function x = normalize(x, method = 'zscore')
% Scales each column, or a vector. With 'range' a constant one becomes 0.
    switch method
        case 'zscore'
            x = (x - mean(x)) ./ std(x);
        case 'norm'
            x = x ./ sqrt(sumsq(x));
        case 'range'
            span = max(x) - min(x);
            x = (x - min(x)) ./ (span + (span == 0));
        otherwise
            error('normalize: this method needs MATLAB');
    end
end
