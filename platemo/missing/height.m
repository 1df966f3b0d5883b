function count = height(x)
% The number of rows.
    count = size(x, 1);
end
